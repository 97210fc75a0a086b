import { modeOf } from '@core/projection/projection';
import type { VolumeData } from '@renderer/data/volume-data';
import type { Disposable } from '@renderer/gpu/gpu';
import type { Texels } from './display-pass';
import type { EmbeddedGeometry } from './embedded-geometry';
import type { RayScene } from './ray-pass';

/** The values that a view needs. It holds nothing that only the display pass uses. */
export interface CastJob extends RayScene {
  data: VolumeData;
  hideTable: boolean;
  smooth: boolean;
  embeddedGeometry?: EmbeddedGeometry | null;
}

export interface CastResult extends Texels, Disposable {
  /** False for a picture that a better one will replace. */
  exact: boolean;
  /** What the user must know about how it was made. */
  notices: string[];
}

/** Equal for jobs that give equal values. */
export function jobKey({ data, frame, projection, curve, hideTable, smooth, embeddedGeometry }: CastJob): string {
  const growing = modeOf(projection).thin && !(data.complete && data.held) ? data.version : null;
  return JSON.stringify([data.serial, growing, frame, projection, curve, hideTable, smooth, embeddedGeometry?.key]);
}
