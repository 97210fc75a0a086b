import type { View } from '@core/view/view';
import { databaseOf } from '@renderer/data/databases';
import { seriesInfo } from '@renderer/state/catalogue';
import { useSettings } from '@renderer/state/settings';
import { insertsOf } from './cast/embedded-geometry';
import type { Picture } from './painter';

export function pictureOf(view: View): Picture | null {
  const info = seriesInfo(view.seriesId) ?? databaseOf(view.seriesId)?.info;
  const [fused, graphics] = [seriesInfo(view.fusion?.seriesId), useSettings.getState()];
  return info ? { view, info, fused, embeddedGeometry: insertsOf(view), graphics } : null;
}
