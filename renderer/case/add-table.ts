import { addTable } from '@core/case/sheets';
import type { Table } from '@core/print/table';
import { report } from '@renderer/state/messages';
import { edit } from './store';

/** Puts a table on the current sheet of a series' case. */
export function addToSheet(seriesId: string, table: Omit<Table, 'id'>): void {
  const id = crypto.randomUUID();
  edit(seriesId, (doc) => addTable(doc, seriesId, { ...table, id }), 'adding to the sheet');
  report('Added to the sheet in Print, after its pictures.', 'success');
}
