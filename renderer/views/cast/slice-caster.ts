import type { DataTexture } from 'three';
import { getPlane } from '@core/api/studies';
import { giveBack } from '@core/float-pool';
import { pixelSize } from '@core/geometry/camera';
import { drawnSize, frameEdges, tileCamera } from '@core/geometry/frame';
import { directionToIndex, worldToIndex } from '@core/geometry/grid';
import { alignedAxis } from '@core/geometry/planes';
import { addScaled, scale, type Vec3 } from '@core/geometry/vector';
import { clamp } from '@core/numbers';
import type { ToneField } from '@core/tone/local/field';
import { fieldPlane, tonedPlane, valueToner } from '@core/tone/local/tone-voxels';
import { OUTSIDE } from '@core/volume/cubic';
import { obliquePlane } from '@core/volume/oblique-plane';
import { alignedPlane, PLANE_INDEX_AXES, type PlaneImage } from '@core/volume/plane';
import { sliceAtPlace } from '@core/volume/sample';
import { isUpright, zoomPlane } from '@core/volume/zoom-plane';
import { call } from '@renderer/api';
import { Leases, type Leasable } from '@renderer/data/leases';
import { onForgetVolumes } from '@renderer/data/volumes';
import type { Gpu } from '@renderer/gpu/gpu';
import { Pass } from '@renderer/gpu/pass';
import { pixelCount, scaleForPixels, scaleSize } from '@renderer/gpu/size';
import { TargetPool } from '@renderer/gpu/targets';
import { dataTexture } from '@renderer/gpu/textures';
import shader from '@shaders/volume/plane.frag.glsl';
import { avoidsGpu, heldResult, RESAMPLED, type CastJob, type CastResult } from './job';
import { LocalTonePass } from './local-tone-pass';

/** Planes of voxels are kept up to this, so that panning and zooming copy and upload nothing. */
const [IDLE_BYTES, MOST_IDLE] = [48 * 2 ** 20, 12];
/** While a view moves, the page's thread samples at most this many points of an oblique plane. */
const MOST_MOVING_SAMPLES = 400 * 400;
/** Up to this many pixels an upright slice is cubic at once. Others are linear until they rest. */
const MOST_CUBIC_PIXELS = 300_000;
/** The page's thread samples for this long at a time. */
const PIECE_MILLISECONDS = 8;

interface Plane extends Leasable {
  seriesId: string;
  image: PlaneImage;
  texture?: DataTexture;
}

/** Lets input and other views go first. */
const pause = (): Promise<void> => new Promise((resume) => setTimeout(resume));

/** Thin slices from the page's own copy of the voxels. They need no 3D texture, so they are never reduced. */
export class SliceCaster {
  private readonly planes = new Leases<Plane>(IDLE_BYTES, MOST_IDLE);
  private readonly pass: Pass<object>;

  constructor(private readonly gpu: Gpu) {
    this.pass = new Pass(gpu, shader);
    const stop = onForgetVolumes((ids) => this.planes.drop(({ seriesId }) => ids.includes(seriesId)));
    gpu.canvas.addEventListener('webglcontextlost', stop);
  }

  /** The grid axis that the job's plane faces, where that plane of voxels can be copied out as it is. */
  axisOf({ data, frame, graphics }: CastJob): 0 | 1 | 2 | null {
    const { grid, slicePlaces } = data.layout;
    const axis = alignedAxis(grid, frame.camera);
    if (axis === null || (axis !== 2 && (slicePlaces || !data.held))) return null;
    if (avoidsGpu(this.gpu, graphics) && data.layout.type !== 'rgba') return axis;
    return PLANE_INDEX_AXES[axis].every((along) => grid.dimensions[along] <= this.gpu.capabilities.max2d) ? axis : null;
  }

  /** Whether the voxels for an aligned plane are here. If not, they are asked for. */
  hasPlane({ data, frame }: CastJob, axis: 0 | 1 | 2): boolean {
    if (axis !== 2) return data.histogram !== null;
    const index = sliceAtPlace(data.layout, worldToIndex(data.layout.grid, frame.camera.center)[2]);
    const around = [Math.floor(index + 1e-3), Math.ceil(index - 1e-3)].map((slice) =>
      clamp(slice, 0, data.layout.grid.dimensions[2] - 1),
    );
    const absent = around.find((slice) => !data.slice(slice));
    if (absent !== undefined) data.want(absent);
    return absent === undefined && data.histogram !== null;
  }

  /** Draws a plane of voxels as it is, zoomed and panned. */
  aligned(job: CastJob, axis: 0 | 1 | 2, moving: boolean, field?: ToneField, fetched?: PlaneImage): CastResult {
    const { data, frame, smooth, graphics } = job;
    const { grid, type } = data.layout;
    const place = worldToIndex(grid, frame.camera.center)[axis];
    const onCpu = type !== 'rgba' && avoidsGpu(this.gpu, graphics);
    const plane = this.planeAt(job, axis, place, onCpu ? field : undefined, fetched);
    const { corner, across, upward } = frameEdges(frame);
    const [u, v] = PLANE_INDEX_AXES[axis];
    const inPlane = (index: Vec3): [number, number] => [index[u], index[v]];
    const index = axis === 2 ? sliceAtPlace(data.layout, place) : place;
    const present = index >= -0.5 && index <= grid.dimensions[axis] - 0.5;
    const size = drawnSize(frame);
    if (onCpu) {
      const [right, down] = [scale(across, 1 / size.width), scale(upward, -1 / size.height)];
      const placement = {
        first: inPlane(worldToIndex(grid, addScaled(addScaled(corner, right, 0.5), down, 0.5 - size.height))),
        across: inPlane(directionToIndex(grid, right)),
        down: inPlane(directionToIndex(grid, down)),
      };
      const exact = !smooth || !moving || (isUpright(placement, size) && pixelCount(size) <= MOST_CUBIC_PIXELS);
      const image = present
        ? zoomPlane(plane.image, placement, size, smooth ? (exact ? 'cubic' : 'linear') : 'nearest')
        : { ...size, data: new Float32Array(pixelCount(size)).fill(OUTSIDE) };
      return heldResult(this.gpu, job, image, 'values', exact, []);
    }
    const { item: target, release: dispose } = this.gpu.shared(TargetPool).take(size);
    const values = (plane.texture ??= dataTexture(plane.image.data, plane.image));
    const toned = field && this.gpu.shared(TargetPool).take(plane.image);
    if (toned)
      this.gpu.shared(LocalTonePass).draw(toned.item, values, field.tone, fieldPlane(field, data.layout, axis, place));
    this.pass.draw(target, {
      plane: toned?.item.texture ?? values,
      corner: inPlane(worldToIndex(grid, corner)),
      across: inPlane(directionToIndex(grid, across)),
      upward: inPlane(directionToIndex(grid, upward)),
      smoothed: smooth,
      present,
    });
    toned?.release();
    const kind = type === 'rgba' ? 'image' : 'values';
    return { texture: target.texture, kind, flipped: false, exact: true, notices: [], dispose };
  }

  /** The same for a plane across the slices, while only the host has them all. */
  async fromHost(job: CastJob, axis: 0 | 1 | 2, moving: boolean, signal: AbortSignal): Promise<CastResult> {
    const { key, layout } = job.data;
    const place = worldToIndex(layout.grid, job.frame.camera.center)[axis];
    return this.aligned(job, axis, moving, undefined, await call(getPlane, { key, axis, place }, { signal }));
  }

  /** Any plane, sampled here: coarse and linear while it moves, and cubic at rest. */
  async oblique(job: CastJob, moving: boolean, signal: AbortSignal, field?: ToneField): Promise<CastResult> {
    const { data, frame, smooth } = job;
    const drawn = drawnSize(frame);
    const size = scaleSize(drawn, moving ? Math.min(1, scaleForPixels(drawn, MOST_MOVING_SAMPLES)) : 1);
    const camera = tileCamera(frame);
    // Rounding the size up must not stretch the picture, so each axis gets its own step.
    const stretch = (axis: 'width' | 'height'): number =>
      (pixelSize(camera, drawn) * drawn[axis]) / (pixelSize(camera, size) * size[axis]);
    const lattice = {
      ...camera,
      right: scale(camera.right, stretch('width')),
      up: scale(camera.up, stretch('height')),
    };
    const how = smooth ? (moving ? 'linear' : 'cubic') : 'nearest';
    const rows = obliquePlane(
      data,
      lattice,
      size,
      data.histogram?.minimum ?? 0,
      how,
      field && valueToner(field, data.layout),
    );
    let [row, since] = [rows.next(), performance.now()];
    for (; !row.done; row = rows.next()) {
      if (moving || performance.now() - since < PIECE_MILLISECONDS) continue;
      await pause();
      signal.throwIfAborted();
      since = performance.now();
    }
    const kind = data.layout.type === 'rgba' ? 'image' : 'values';
    return heldResult(this.gpu, job, row.value, kind, !moving, data.layout.slicePlaces ? [RESAMPLED] : []);
  }

  private planeAt({ data }: CastJob, axis: 0 | 1 | 2, place: number, field?: ToneField, fetched?: PlaneImage): Plane {
    const key = [data.serial, data.measured || data.version, axis, place.toFixed(4), JSON.stringify(field?.tone)].join(
      '/',
    );
    return this.planes.borrow(key, () => {
      const image =
        fetched ??
        (field ? tonedPlane(data, field, axis, place) : alignedPlane(data, axis, place, data.histogram?.minimum ?? 0));
      const plane: Plane = {
        ...{ seriesId: data.key.seriesId, image, idleBytes: data.measured ? image.data.byteLength : null },
        dispose() {
          plane.texture?.dispose();
          giveBack(image.data);
        },
      };
      return plane;
    });
  }
}
