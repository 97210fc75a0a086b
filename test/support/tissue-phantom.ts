import { histogramOf } from '@core/tone/histogram';
import { centredGrid, noise, phantom } from './phantoms';

/** Air about a body of fat, with a lung on its right, a liver on its left, and a bone behind. In HU, by millimetres. */
export function tissueAt(x, y, z) {
  if (Math.hypot(x / 76, y / 60) > 1) return -1000;
  if (Math.hypot(x + 32, y + 8, z / 3) < 24) return -820;
  if (Math.hypot(x - 32, y + 8, z / 3) < 26) return 60;
  return Math.hypot(x, y - 36) < 14 ? 400 : -100;
}

/** With a series' record, as far as tone mapping reads it. */
export function tissuePhantom({ spread = 20, spacing = [2, 2, 3], units = 'HU', value = tissueAt } = {}) {
  const random = noise(18, -spread, spread);
  const dimensions = [160, 128, 60].map((side, axis) => Math.round(side / spacing[axis]));
  const volume = phantom(centredGrid(dimensions, spacing), (point) => Math.round(value(...point) + random()));
  const info = { layout: volume, units, format: 'dicom', positioned: true, voiTables: [] };
  return { volume, info, histogram: histogramOf(volume) };
}
