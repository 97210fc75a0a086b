import { histogramOfCounts, histogramOfValues, type Histogram } from '@core/tone/histogram';
import type { ScalarArray, VolumeLayout } from '@core/volume/volume';

const BINS = 65536;

/** Takes two voxels a load, each into its own table, so that a run of equal values does not wait on one counter. */
function countPairs(pairs: Int32Array, tables: Int32Array): void {
  for (let n = 0; n < pairs.length; n++) {
    const pair = pairs[n];
    tables[pair & 0xffff]++;
    tables[BINS + (pair >>> 16)]++;
  }
}

/** How often each stored value occurs, from −32768 on. */
function countInt16(voxels: Int16Array): Float64Array {
  const tables = new Int32Array(2 * BINS);
  const start = Math.min(voxels.length, (voxels.byteOffset / 2) % 2);
  const pairs = (voxels.length - start) >> 1;
  // Short calls let the engine optimise the whole function, which gives better code than replacing a running loop.
  for (let done = 0; done < pairs; done += BINS) {
    const offset = voxels.byteOffset + 2 * start + 4 * done;
    countPairs(new Int32Array(voxels.buffer, offset, Math.min(BINS, pairs - done)), tables);
  }
  for (const value of [...voxels.subarray(0, start), ...voxels.subarray(start + 2 * pairs)]) tables[value & 0xffff]++;
  const counts = new Float64Array(BINS);
  for (let n = 0; n < BINS; n++) counts[n ^ 0x8000] = tables[n] + tables[BINS + n];
  return counts;
}

export default function countVoxels({ voxels, layout }: { voxels: ScalarArray; layout: VolumeLayout }): Histogram {
  return voxels instanceof Int16Array
    ? histogramOfCounts(countInt16(voxels), layout)
    : histogramOfValues(voxels, layout.padding);
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'count-voxels': typeof countVoxels;
  }
}
