import type { Scenario } from '../support/bench';
import { compressedStudy } from '../support/compressed-study';
import { placeOf, timeDcm2niix, timeRender } from '../support/open';

const RUNS = { jpeg: 3, jpeg2000: 1 };

/** The row is that of the codec with the lower ratio, and the notes have both. */
export default {
  peerName: 'dcm2niix',
  async both(bench) {
    if ((await bench.series()).info.format !== 'dicom') return { ours: null, peer: null };
    const rows = [];
    for (const [codec, runs] of Object.entries(RUNS)) {
      const place = await compressedStudy(await placeOf(bench), codec);
      const [ours, peer] = [await timeRender(bench, place, runs), await timeDcm2niix(bench, place, runs)];
      Object.assign(
        bench.notes,
        { [`${codec}Ours`]: ours },
        peer && { [`${codec}Peer`]: peer, [`${codec}Ratio`]: peer / ours },
      );
      rows.push({ ours, peer });
    }
    return rows.sort((a, b) => a.peer / a.ours - b.peer / b.ours)[0];
  },
} satisfies Scenario;
