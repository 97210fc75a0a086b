import type { View } from '@core/view/view';
import { databaseOf } from '@renderer/data/databases';
import { seriesInfo } from '@renderer/state/catalogue';
import { insertsOf } from './cast/embedded-geometry';
import type { Picture } from './painter';

export function pictureOf(view: View): Picture | null {
  const info = seriesInfo(view.seriesId) ?? databaseOf(view.seriesId)?.info;
  return info ? { view, info, fused: seriesInfo(view.fusion?.seriesId), embeddedGeometry: insertsOf(view) } : null;
}
