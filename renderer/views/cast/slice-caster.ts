import { LinearFilter, type DataTexture } from 'three';
import { pixelSize, screenToWorld } from '@core/geometry/camera';
import { drawnSize, frameEdges } from '@core/geometry/frame';
import { directionToIndex, spacingOf, worldToIndex } from '@core/geometry/grid';
import { alignedAxis } from '@core/geometry/planes';
import { scale, type Vec3 } from '@core/geometry/vector';
import { clamp } from '@core/numbers';
import { alignedPlane, PLANE_INDEX_AXES, sampledPlane } from '@core/volume/plane';
import { sliceAtPlace } from '@core/volume/sample';
import { leasable, Leases, type Leasable } from '@renderer/data/leases';
import { onForgetVolumes } from '@renderer/data/volumes';
import type { Gpu } from '@renderer/gpu/gpu';
import { Pass } from '@renderer/gpu/pass';
import { scaleForPixels, scaleSize } from '@renderer/gpu/size';
import { TargetPool } from '@renderer/gpu/targets';
import { dataTexture } from '@renderer/gpu/textures';
import shader from '@shaders/volume/plane.frag.glsl';
import type { CastJob, CastResult } from './job';

/** Planes of voxels are kept on the GPU up to this, so that panning and zooming upload nothing. */
const IDLE_BYTES = 48 * 2 ** 20;
/** The page's thread samples at most this many points while a view moves. */
const MOST_MOVING_SAMPLES = 300 * 300;

export const RESAMPLED = 'Uneven slice gaps: resampled';

/** Thin slices from the page's own copy of the voxels. They need no 3D texture, so they are never reduced. */
export class SliceCaster {
  private readonly planes = new Leases<DataTexture & Leasable & { seriesId: string }>(IDLE_BYTES);
  private readonly pass: Pass<object>;

  constructor(private readonly gpu: Gpu) {
    this.pass = new Pass(gpu, shader);
    const stop = onForgetVolumes((ids) => this.planes.drop(({ seriesId }) => ids.includes(seriesId)));
    gpu.canvas.addEventListener('webglcontextlost', stop);
  }

  /** The grid axis that the job's plane faces, where that plane of voxels can be copied out as it is. */
  axisOf({ data, frame }: CastJob): 0 | 1 | 2 | null {
    const { grid, slicePlaces } = data.layout;
    const axis = alignedAxis(grid, frame.camera);
    if (axis === null || (axis !== 2 && (slicePlaces || !data.held))) return null;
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

  /** Draws a plane of voxels as it is, zoomed and panned by the shader. */
  aligned({ data, frame, smooth }: CastJob, axis: 0 | 1 | 2): CastResult {
    const { grid, type } = data.layout;
    const place = worldToIndex(grid, frame.camera.center)[axis];
    const key = [data.serial, data.complete || data.version, axis, place.toFixed(4)].join('/');
    const plane = this.planes.borrow(key, () => {
      const image = alignedPlane(data, axis, place, data.histogram?.minimum ?? 0);
      const texture = Object.assign(dataTexture(image.data, image), { seriesId: data.key.seriesId });
      return leasable(texture, data.complete ? image.data.byteLength : null);
    });
    const { corner, across, upward } = frameEdges(frame);
    const inPlane = (index: Vec3): number[] => PLANE_INDEX_AXES[axis].map((along) => index[along]);
    const index = axis === 2 ? sliceAtPlace(data.layout, place) : place;
    const { item: target, release: dispose } = this.gpu.shared(TargetPool).take(drawnSize(frame));
    this.pass.draw(target, {
      plane,
      corner: inPlane(worldToIndex(grid, corner)),
      across: inPlane(directionToIndex(grid, across)),
      upward: inPlane(directionToIndex(grid, upward)),
      smoothed: smooth,
      present: index >= -0.5 && index <= grid.dimensions[axis] - 0.5,
    });
    const kind = type === 'rgba' ? 'image' : 'values';
    return { texture: target.texture, kind, flipped: false, exact: true, notices: [], dispose };
  }

  /** Any plane, sampled here. Twice per voxel is enough where the GPU interpolates between the samples. */
  sampled({ data, frame }: CastJob, moving: boolean): CastResult {
    const drawn = drawnSize(frame);
    const pixel = pixelSize(frame.camera, frame.size);
    const enough = this.gpu.capabilities.floatLinear
      ? Math.min(1, (2 * pixel) / Math.min(...spacingOf(data.layout.grid)))
      : 1;
    const share = moving ? Math.min(enough, scaleForPixels(drawn, MOST_MOVING_SAMPLES)) : enough;
    const size = scaleSize(drawn, share);
    const middle = [(frame.tile?.x ?? 0) + drawn.width / 2, (frame.tile?.y ?? 0) + drawn.height / 2] as const;
    const center = screenToWorld(frame.camera, frame.size, middle);
    const camera = { ...frame.camera, center, fov: pixel * Math.min(drawn.width, drawn.height) };
    // Rounding the size up must not stretch the picture, so each axis gets its own step.
    const stretch = (axis: 'width' | 'height'): number =>
      (pixel * drawn[axis]) / (pixelSize(camera, size) * size[axis]);
    const lattice = {
      ...camera,
      right: scale(camera.right, stretch('width')),
      up: scale(camera.up, stretch('height')),
    };
    const texture = dataTexture(sampledPlane(data, lattice, size, data.histogram?.minimum ?? 0).data, size);
    if (this.gpu.capabilities.floatLinear) texture.magFilter = LinearFilter;
    return {
      texture,
      kind: data.layout.type === 'rgba' ? 'image' : 'values',
      flipped: true,
      exact: share === enough,
      notices: data.layout.slicePlaces ? [RESAMPLED] : [],
      dispose: () => texture.dispose(),
    };
  }
}
