import { modeOf } from '@core/projection/projection';
import type { Settings } from '@core/settings';
import type { VolumeData } from '@renderer/data/volume-data';
import type { Disposable } from '@renderer/gpu/gpu';
import type { Texels } from './display-pass';
import type { EmbeddedGeometry } from './embedded-geometry';
import type { RayScene } from './ray-pass';

/** The settings that bear on how a picture is made. */
export type Graphics = Pick<Settings, 'mipEngine' | 'gpuMegabytes'>;

/** The values that a view needs. It holds nothing that only the display pass uses. */
export interface CastJob extends RayScene {
  data: VolumeData;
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

/** Equal for jobs that give equal values. */
export function jobKey(job: CastJob): string {
  const { data, frame, projection, curve, hideTable, smooth, embeddedGeometry, graphics } = job;
  const growing = modeOf(projection).thin && !(data.complete && data.held) ? data.version : null;
  const voxels = [data.serial, growing, hideTable, graphics.gpuMegabytes];
  return JSON.stringify([voxels, frame, projection, curve, smooth, embeddedGeometry?.key]);
}
