import type { Scenario } from '../support/bench';
import { runInPage } from '../support/page';

export default {
  peerName: 'plain shading',
  async both(bench) {
    const result = await runInPage(bench, 'shading', 'inTurns');
    for (const side of result ? (['ours', 'peer'] as const) : [])
      bench.savePicture(result[side].picture, undefined, side);
    return { ours: result?.ours.time ?? null, peer: result?.peer.time ?? null };
  },
} satisfies Scenario;
