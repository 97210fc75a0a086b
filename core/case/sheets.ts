import { memoize } from '../memo';
import { seriesIdOf, sheetSchema, type Cell, type Sheet } from '../print/sheet';
import type { Table } from '../print/table';
import { studyOf } from '../study/series';
import { itemsOf, memberOf, put, remove, update, valuesOf, type Case, type Item } from './case';
import { screenOf, select } from './screen';

const withStrays = memoize((sheets: Sheet[], cells: Item<Cell>[]): Sheet[] => {
  // One window may have added to a sheet that another has removed.
  const strays = cells.filter(({ value }) => !sheets.some(({ id }) => id === value.sheetId));
  const studies = new Map(strays.map(({ value, studyId }) => [value.sheetId, studyId]));
  return [...sheets, ...[...studies].map(([id, studyId]) => sheetSchema.parse({ id, studyId }))];
});

export const sheetsOf = (doc: Case): Sheet[] => withStrays(valuesOf(doc, 'sheet'), itemsOf(doc, 'sheet-cell'));

export const currentSheet = (doc: Case): Sheet | undefined =>
  sheetsOf(doc).find(({ id }) => id === screenOf(doc).selected.sheet) ?? sheetsOf(doc).at(-1);

export const cellsOf = (doc: Case, sheetId: string | undefined): Cell[] =>
  valuesOf(doc, 'sheet-cell')
    .filter((cell) => cell.sheetId === sheetId)
    .sort((a, b) => a.place - b.place || a.id.localeCompare(b.id));

export function currentCell(doc: Case): Cell | undefined {
  const cells = cellsOf(doc, currentSheet(doc)?.id);
  return cells.find(({ id }) => id === screenOf(doc).selected.cell) ?? cells.at(0);
}

export const putSheet = (doc: Case, sheet: Sheet): Case => put(doc, 'sheet', sheet.id, [sheet.studyId], sheet);

/** It takes the paper of the sheet that is shown. */
export const addSheet = (doc: Case, id: string, studyId: string): Case =>
  select(putSheet(doc, sheetSchema.parse({ id, studyId, paper: currentSheet(doc)?.paper })), { sheet: id });

export const removeSheet = (doc: Case, id: string): Case =>
  cellsOf(doc, id).reduce((some, cell) => remove(some, 'sheet-cell', cell.id), remove(doc, 'sheet', id));

/**
 * Adds a cell to the current sheet, or to a new one. It is about the sheet's study alone, so that it comes back even
 * where its own series is not open, and the sheet shows what it lacks.
 */
export function addCell(before: Case, cell: Omit<Cell, 'sheetId'>): Case {
  const member = memberOf(before, seriesIdOf(cell.subject));
  if (!member) return before;
  const doc = currentSheet(before) ? before : addSheet(before, `sheet-${cell.id}`, studyOf(member));
  const { id, studyId } = currentSheet(doc)!;
  return select(put(doc, 'sheet-cell', cell.id, [studyId], { ...cell, sheetId: id }), { sheet: id, cell: cell.id });
}

/** Adds a table to the current sheet, or to a new one of a series' study. */
export function addTable(before: Case, seriesId: string, table: Table): Case {
  const member = memberOf(before, seriesId);
  if (!member) return before;
  const doc = currentSheet(before) ? before : addSheet(before, `sheet-${table.id}`, studyOf(member));
  const sheet = currentSheet(doc)!;
  return putSheet(doc, { ...sheet, tables: [...sheet.tables, table] });
}

/** Moves a cell past its neighbour. Only its own place changes, so another window's cells are not written again. */
export function moveCell(doc: Case, cell: Cell, by: -1 | 1): Case {
  const cells = cellsOf(doc, cell.sheetId);
  const index = cells.indexOf(cell);
  const [passed, beyond]: (Cell | undefined)[] = [cells[index + by], cells[index + 2 * by]];
  const place = passed && (beyond ? (passed.place + beyond.place) / 2 : passed.place + by);
  return place === undefined ? doc : select(update(doc, 'sheet-cell', cell.id, { place }), { cell: cell.id });
}
