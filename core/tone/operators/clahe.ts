import { z } from 'zod';
import type { Tally } from '../local/tally';
import { shownRange } from '../tissues';
import type { RampOperator } from './tone-operator';

export const claheControls = z.object({
  /** The side of a tile, in millimetres. */
  tile: z.number().positive().default(64),
  /** How many times its even share a bin may hold. */
  clipLimit: z.number().positive().default(4),
});

const BINS = 256;

/** Each tile's clipped and summed histogram. What is clipped is spread evenly over all bins, once. */
function basesOf({ counts, field: { bins, low, binWidth, settings: limits } }: Tally): Float32Array {
  const bases = new Float32Array(counts.length);
  const span = binWidth * (bins - 1);
  for (let cell = 0; cell < counts.length; cell += bins) {
    const tile = counts.subarray(cell, cell + bins);
    const total = tile.reduce((sum, count) => sum + count);
    const kept = tile.map((count, bin) => Math.min(count / (total || 1), limits[bin] / bins));
    const spread = (1 - kept.reduce((sum, share) => sum + share)) / (bins - 1);
    // The outer bins are half as wide as the others, so that the lowest value is black and the highest white.
    let below = 0;
    for (let bin = 0; bin < bins; bin++) {
      const own = bin === 0 ? 0 : bin === bins - 1 ? 1 : 0.5;
      bases[cell + bin] = low + span * (below + own * kept[bin] + bin * spread);
      below += kept[bin];
    }
  }
  return bases;
}

/** Contrast-limited adaptive histogram equalisation, in tiles of the volume. */
export const clahe: RampOperator<z.infer<typeof claheControls>> = {
  name: 'CLAHE',
  isWindow: false,
  takesTissues: false,
  rampsOf(_, scene) {
    const [low, high] = shownRange(scene);
    return { low, span: high - low, ramps: [[0, 1, 1]] };
  },
  local: {
    cellsOf({ tile, clipLimit }, scene) {
      const [low, high] = shownRange(scene);
      return {
        millimetres: tile,
        low,
        binWidth: (high - low) / (BINS - 1),
        bins: BINS,
        settings: new Array<number>(BINS).fill(clipLimit),
      };
    },
    basesOf,
    gainAt: () => () => 0,
  },
  sliders: [
    {
      control: 'clipLimit',
      label: 'Clip limit',
      low: 1,
      high: 20,
      logarithmic: true,
      flag: '--clip-limit <factor>',
      accepts: 'positive',
    },
    {
      control: 'tile',
      label: 'Tile in mm',
      low: 24,
      high: 256,
      logarithmic: true,
      flag: '--tile <mm>',
      accepts: 'positive',
    },
  ],
  gallery: { control: 'clipLimit', caption: 'clip', values: () => [1, 2, 4, 8, 16] },
};
