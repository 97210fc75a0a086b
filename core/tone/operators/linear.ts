import type { WindowOperator } from './tone-operator';

export const linear: WindowOperator<object> = {
  name: 'Linear window',
  isWindow: true,
  sliders: [],
  galleryWidths: [2, 1, 1 / 2, 1 / 4, 1 / 10],
};
