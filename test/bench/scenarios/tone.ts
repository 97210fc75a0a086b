import { curveOf, greyOf, valueOfGrey } from '@core/tone/curve';
import type { Bench, Scenario } from '../support/bench';
import { timeInPage } from '../support/page';
import { TONE_MAPPINGS } from '../support/work';

const POINTS = 64;

/** vtk.js has no tone curves, so it is handed each one as a transfer function, worked out beforehand. */
async function transfersFor(bench: Bench) {
  const histogram = await bench.histogram();
  return TONE_MAPPINGS.map((mapping) => {
    const curve = curveOf(mapping, histogram);
    const values = new Set(Array.from({ length: POINTS }, (_, n) => valueOfGrey(curve, n / (POINTS - 1))));
    return [...values].map((value) => ({ value, opacity: 1, colour: Array(3).fill(greyOf(curve, value)) }));
  });
}

export default {
  peerName: 'vtk.js',
  ours: (bench) => timeInPage(bench, 'halftone', 'tone'),
  peer: async (bench) => timeInPage(bench, 'vtk', 'tone', { transfers: await transfersFor(bench) }),
} satisfies Scenario;
