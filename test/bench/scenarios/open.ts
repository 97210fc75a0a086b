import type { Scenario } from '../support/bench';
import { placeOf, timeDcm2niix, timeRender } from '../support/open';

const RUNS = 7;

export default {
  peerName: 'dcm2niix',
  ours: async (bench) => timeRender(bench, await placeOf(bench), RUNS),
  peer: async (bench) => timeDcm2niix(bench, await placeOf(bench), RUNS),
} satisfies Scenario;
