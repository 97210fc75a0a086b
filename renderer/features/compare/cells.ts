import { panesOf, setPane } from '@core/case/comparison';
import type { Screen } from '@core/case/screen-schema';
import { nameOfChange } from '@core/case/views';
import type { Size } from '@core/geometry/camera';
import { localPartOf, OPERATOR_NAMES, OPERATORS, operatorOf, type Mapping } from '@core/tone/mapping';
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

type Shown = Pick<Screen['compare'], 'active' | 'arrangement' | 'wipeAt'> & { panes: Mapping[] };

/** The pane that is set against the first: the active one, or else the last, which starts as the operator's. */
export const challengerOf = ({ active, panes }: Pick<Shown, 'active' | 'panes'>): number => active || panes.length - 1;

/** The mappings that the plot and the numbers are about. The overview has every operator, with one pane's controls. */
export function comparedMappings(shown: Shown): Mapping[] {
  const { panes, arrangement } = shown;
  if (arrangement !== 'overview') return panes;
  const toned = panes[challengerOf(shown)];
  return OPERATORS.filter((operator) => !(toned.signed && localPartOf({ operator }))).map((operator) => ({
    ...(operatorOf({ operator }).isWindow ? panes[0] : toned),
    operator,
  }));
}

/** With its number, since several may have one operator. */
export const rowName = ({ operator }: Mapping, index: number): string => `${index + 1}. ${OPERATOR_NAMES[operator]}`;

export function arrange(view: View, shown: Shown & { showsDifferences: boolean }): CompareCell[] {
  const { panes, arrangement, active, wipeAt, showsDifferences } = shown;
  const challenger = challengerOf(shown);
  const cell = (
    label: string,
    pane: number,
    mapping = panes[pane],
    comparison: Comparison | null = null,
  ): CompareCell => ({ label, pane, view: { ...view, mapping, comparison }, legend: arrangement !== 'overview' });
  const fromLinear: Comparison = { kind: 'difference', mapping: { ...panes[0], operator: 'linear' }, at: 0 };
  switch (arrangement) {
    case 'panes':
      return panes.map((_, n) => cell(`Pane ${n + 1}`, n));
    case 'wipe':
      return [cell('Wipe', challenger, undefined, { kind: 'wipe', mapping: panes[0], at: wipeAt })];
    case 'difference':
      return [
        cell('Pane 1', 0, fromLinear.mapping),
        cell(`Pane ${challenger + 1}`, challenger),
        cell('Difference', challenger, undefined, fromLinear),
      ];
    case 'overview':
      return comparedMappings(shown).map((mapping, n) => {
        const name = OPERATOR_NAMES[mapping.operator];
        if (n === 0 || !showsDifferences) return cell(name, n === 0 ? 0 : challenger, mapping);
        return { ...cell(`${name} minus linear`, challenger, mapping, fromLinear), legend: n === 1 };
      });
    case 'gallery':
      return [cell(`Pane ${active + 1}`, active)];
  }
}

/** The grid in which pictures of this aspect come out largest. Of two that are nearly as good, it is the fuller. */
export function gridFor(count: number, { width, height }: Size, aspect: number): { rows: number; columns: number } {
  const grids = Array.from({ length: count }, (_, n) => ({ rows: n + 1, columns: Math.ceil(count / (n + 1)) }));
  const worth = ({ rows, columns }: (typeof grids)[number]): number =>
    Math.min(width / columns / aspect, height / rows) * (count / (rows * columns)) ** 0.5;
  return grids.reduce((best, grid) => (worth(grid) > worth(best) ? grid : best));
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
