// A comparison's numbers as people read them, on the screen and in a figure.
import { formatValue } from '../numbers';
import type { MappingReport } from './report';
import type { Kept } from './seen';

/** Each part is absent until it has been worked out. */
export interface NumbersRow {
  report?: MappingReport;
  contrastKept?: Kept[];
  structuralFidelity?: number | null;
}

const COLUMNS = [
  ['W', 'Width of the window, or of the one nearest to the mapping'],
  ['L', 'Its level'],
  ['Fit', 'How far the mapping is from that window: root mean square, in greys'],
  ['Black', 'Share of the voxels shown black'],
  ['White', 'Share of the voxels shown white'],
  ['Greys', 'Grey levels used, of 256'],
  ['Bits', 'Entropy of the greys'],
  ['CNR', 'Contrast-to-noise ratio between the two regions'],
];

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const fixed = (value: number | null | undefined, digits: number): string =>
  value === undefined ? '…' : value === null ? '–' : value.toFixed(digits).replace(/^-(?=[0.]+$)/, '');

/** The columns' names and meanings, and each row's cells. `factor` turns values into the units that are shown. */
export function numbersTable(rows: NumbersRow[], factor: number): { columns: string[][]; cells: string[][] } {
  const tissues = rows.find(({ contrastKept }) => contrastKept)?.contrastKept ?? [];
  const kept = tissues.map(({ tissue, step }) => [
    tissue.replace(' tissue', ''),
    `Contrast kept of a lesion of ${formatValue(step * factor)} in ${tissue.toLowerCase()}: 1 is that of the tissue’s own window`,
  ]);
  const cells = rows.map(({ report, contrastKept, structuralFidelity }) => [
    ...(report
      ? [
          ...[report.window.width, report.window.center].map((value) => formatValue(value * factor)),
          fixed(255 * report.window.error, 1),
          ...[report.figures.black, report.figures.white].map(percent),
          String(report.figures.levels),
          fixed(report.figures.entropy, 2),
          fixed(report.figures.contrastToNoise, 2),
        ]
      : COLUMNS.map(() => '…')),
    ...tissues.map((_, n) => fixed(contrastKept?.[n].share, 2)),
    fixed(structuralFidelity, 3),
  ]);
  return { columns: [...COLUMNS, ...kept, ['TMQI', 'TMQI’s structural fidelity of one slice']], cells };
}
