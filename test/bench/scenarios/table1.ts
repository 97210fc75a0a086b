import type { Filter } from '@core/process/steps';
import type { Scenario } from '../support/bench';
import { timeOnCpu } from '../support/filters';
import { timeInPage } from '../support/page';

/** The rows of Table 1 in Raspe and Müller's paper on tone mapping. */
const ROWS: [string, Filter][] = [
  ['Binary', { op: 'threshold', low: 300, high: null }],
  ['Gradient 2D', { op: 'gradient2d' }],
  ['Gradient 3D', { op: 'gradient3d' }],
  ['Gauss 2D', { op: 'gauss2d', sigma: 1, radius: 2 }],
  ['Gauss 3D', { op: 'gauss3d', sigma: 1, radius: 2 }],
];
const COLUMNS = ['CPU', 'GPU with transfer', 'GPU alone'];

/** The table goes to standard error, and into the notes. The scenario's own row sums its first two columns. */
export default {
  peerName: 'its own GPU path with transfer',
  async both(bench) {
    const onCpu = [];
    for (const [, filter] of ROWS) onCpu.push(await timeOnCpu(bench, filter));
    const hasGpu = await timeInPage(bench, 'table1', 'onGpu', { filters: ROWS.map(([, filter]) => filter) });
    const times = ROWS.map(([, { op }], n) => [onCpu[n], bench.notes[`${op} transfer`], bench.notes[`${op} gpu`]]);
    for (const note of Object.keys(bench.notes)) delete bench.notes[note];
    const line = (name: string, cells: string[]) =>
      console.error(name.padEnd(12) + cells.map((cell) => cell.padStart(19)).join(''));
    line('Table 1', COLUMNS);
    ROWS.forEach(([name, { op }], n) => {
      const cells = times[n].map((time) => (time === undefined ? 'absent' : `${Math.round(time)} ms`));
      line(name, cells);
      bench.notes[op] = cells.join(' / ');
    });
    return { ours: onCpu.reduce((a, b) => a + b), peer: hasGpu && times.reduce((sum, row) => sum + row[1], 0) };
  },
} satisfies Scenario;
