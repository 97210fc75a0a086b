import { LinearFilter, type DataTexture } from 'three';
import type { VolumeKey } from '@core/api/studies';
import { giveBack } from '@core/float-pool';
import { drawnSize } from '@core/geometry/frame';
import { givesColour, isCinematic, modeOf } from '@core/projection/projection';
import type { Settings } from '@core/settings';
import type { LocalTone } from '@core/tone/local/local-tone';
import type { Casting } from '@core/view/casting';
import type { PlaneImage } from '@core/volume/plane';
import type { VolumeData } from '@renderer/data/volume-data';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { dataTexture } from '@renderer/gpu/textures';
import type { Texels } from './display-pass';
import type { EmbeddedGeometry } from './embedded-geometry';
import type { RayScene } from './ray-pass';

/** The settings that bear on how a picture is made. */
export type Graphics = Pick<Settings, 'mipEngine' | 'gpuMegabytes'>;

/** The values that a view needs. It holds nothing that only the display pass uses. */
export interface CastJob extends RayScene {
  data: VolumeData;
  /** Given where the voxels get their greys first. `preview` then does without, until the host has toned them all. */
  tone?: LocalTone | null;
  preview?: Casting;
  hideTable: boolean;
  smooth: boolean;
  graphics: Graphics;
  embeddedGeometry?: EmbeddedGeometry | null;
}

export interface CastResult extends Texels, Disposable {
  /** False for a picture that a better one will replace. */
  exact: boolean;
  /** What the user must know about how it was made. */
  notices: string[];
}

/** What a frame may take while the view moves. */
export const FRAME_MILLISECONDS = 45;

/** An engine whose full frame takes longer than this is too slow to turn a view with. */
export const SLOW_MILLISECONDS = 250;

export const RESAMPLED = 'Uneven slice gaps: resampled';

/** Under a software driver WebGL only adds work, so whatever can do without it does. */
export const avoidsGpu = ({ capabilities }: Gpu, { mipEngine }: Graphics): boolean =>
  mipEngine === 'cpu' || (capabilities.software && mipEngine !== 'gpu');

/** The voxels that rays pass through, at full resolution. */
export const volumeKeyOf = ({ data, hideTable, tone }: CastJob): VolumeKey => ({
  ...data.key,
  ...(tone && { tone }),
  variant: hideTable ? 'withoutTable' : data.layout.slicePlaces ? 'regular' : 'acquired',
});

/** Equal for jobs whose rays cost about the same. */
export const costKey = ({ data, projection, shadowless, embeddedGeometry }: CastJob): string =>
  [
    ...[data.key.seriesId, projection.mode, givesColour(projection), projection.slab],
    ...[isCinematic(projection) && !shadowless, embeddedGeometry?.cut?.keep, embeddedGeometry?.painted.length],
  ].join('/');

/** Texels that were made on the CPU, top row first. They may be fewer than the frame's pixels. */
export function heldResult(
  gpu: Gpu,
  { frame }: CastJob,
  image: PlaneImage,
  kind: Texels['kind'],
  exact: boolean,
  notices: string[],
): CastResult {
  let texture: DataTexture | undefined;
  const stretched = image.width < drawnSize(frame).width && gpu.capabilities.floatLinear;
  return {
    ...{ image, kind, exact, notices, flipped: true },
    get texture() {
      return (texture ??= Object.assign(dataTexture(image.data, image), stretched && { magFilter: LinearFilter }));
    },
    dispose() {
      texture?.dispose();
      giveBack(image.data);
    },
  };
}

/** Equal for jobs that give equal values. */
export function jobKey(job: CastJob): string {
  const { data, frame, projection, curve, tone, hideTable, smooth, embeddedGeometry, graphics } = job;
  const growing = modeOf(projection).thin && !(data.measured && data.held) ? data.version : null;
  const voxels = [data.serial, growing, hideTable, tone, graphics];
  return JSON.stringify([voxels, frame, projection, curve, smooth, job.shadowless, embeddedGeometry?.key]);
}
