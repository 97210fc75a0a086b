import type { SeriesInfo } from '../study/series';
import { showsUptake } from '../view/fusion';
import { operatorOf, type Mapping, type Operator } from './mapping';

/** The operator that shows all of a series' tissues in one picture. */
export const allInOneFor = (info: SeriesInfo, { signed }: Mapping): Operator =>
  signed || showsUptake(info) ? 'drago' : 'local';

/** From a window to the all-in-one picture, or back. Each side keeps its settings. */
export function otherMapping(mapping: Mapping, info: SeriesInfo): Mapping {
  if (!operatorOf(mapping).isWindow) return { ...mapping, operator: 'linear', otherOperator: mapping.operator };
  return { ...mapping, operator: (!mapping.signed && mapping.otherOperator) || allInOneFor(info, mapping) };
}
