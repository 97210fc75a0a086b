import { panesOf, setPane } from '@core/case/comparison';
import type { Screen } from '@core/case/screen-schema';
import { nameOfChange } from '@core/case/views';
import { OPERATOR_NAMES, OPERATORS, operatorOf, type Mapping } from '@core/tone/mapping';
import type { Comparison, View } from '@core/view/view';
import { edit } from '@renderer/case/store';
import type { ViewHandle } from '@renderer/views/viewport/handle';

/** One picture of the comparison. */
export interface CompareCell {
  label: string;
  view: View;
  /** The pane that it stands for, which its windowing drag changes. */
  pane: number;
  legend: boolean;
}

export interface Arranged {
  rows: number;
  columns: number;
  cells: CompareCell[];
}

type Shown = Pick<Screen['compare'], 'active' | 'arrangement' | 'wipeAt'> & { panes: Mapping[] };

/** The pane that is set against the first. */
const challengerOf = ({ active }: Shown): number => Math.max(1, active);

/** The mappings that the plot and the numbers are about. The overview has every operator, with one pane's controls. */
export function comparedMappings(shown: Shown): Mapping[] {
  const { panes, arrangement } = shown;
  if (arrangement !== 'overview') return panes;
  return OPERATORS.map((operator) => ({
    ...panes[operatorOf({ operator }).isWindow ? 0 : challengerOf(shown)],
    operator,
  }));
}

export function arrange(view: View, shown: Shown): Arranged {
  const { panes, arrangement, active, wipeAt } = shown;
  const challenger = challengerOf(shown);
  const cell = (
    label: string,
    pane: number,
    mapping = panes[pane],
    comparison: Comparison | null = null,
  ): CompareCell => ({ label, pane, view: { ...view, mapping, comparison }, legend: arrangement !== 'overview' });
  const fromLinear: Comparison = { kind: 'difference', mapping: { ...panes[0], operator: 'linear' }, at: 0 };
  switch (arrangement) {
    case 'panes': {
      const rows = panes.length > 3 ? 2 : 1;
      return { rows, columns: Math.ceil(panes.length / rows), cells: panes.map((_, n) => cell(`Pane ${n + 1}`, n)) };
    }
    case 'wipe':
      return {
        rows: 1,
        columns: 1,
        cells: [cell('Wipe', challenger, undefined, { kind: 'wipe', mapping: panes[0], at: wipeAt })],
      };
    case 'difference': {
      const cells = [
        cell('Pane 1', 0, fromLinear.mapping),
        cell(`Pane ${challenger + 1}`, challenger),
        cell('Difference', challenger, undefined, fromLinear),
      ];
      return { rows: 1, columns: 3, cells };
    }
    case 'overview': {
      const mappings = comparedMappings(shown);
      const pictures = mappings.map((mapping, n) =>
        cell(OPERATOR_NAMES[mapping.operator], n === 0 ? 0 : challenger, mapping),
      );
      const differences = pictures.map(({ label, pane, view: { mapping } }) =>
        cell(`${label} minus linear`, pane, mapping, fromLinear),
      );
      // Linear minus linear is black, so the one legend stands there.
      differences[0].legend = true;
      return { rows: 2, columns: mappings.length, cells: [...pictures, ...differences] };
    }
    case 'gallery':
      return { rows: 1, columns: 1, cells: [cell(`Pane ${active + 1}`, active)] };
  }
}

/** A mapping belongs to the cell's pane. Everything else changes in all panes together. */
export function cellHandle(shared: ViewHandle, { label, view, pane }: CompareCell, overview: boolean): ViewHandle {
  const change = ({ mapping, ...rest }: Partial<View>): void => {
    // In the overview one pane stands for many operators, and keeps its own.
    const keepsOperator = overview && mapping?.operator === view.mapping.operator;
    const own = (panes: Mapping[]) => ({ ...mapping!, ...(keepsOperator && { operator: panes[pane].operator }) });
    if (mapping) edit(view.seriesId, (doc) => setPane(doc, pane, own(panesOf(doc))), nameOfChange(view, rest));
    shared.change(rest);
  };
  return { ...shared, id: `${shared.id} ${label}`, view, change };
}
