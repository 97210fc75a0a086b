import { timestamp, type Case } from '@core/case/case';
import { screenOf } from '@core/case/screen';
import { addCell } from '@core/case/sheets';
import { findingsOf } from '@core/vessel/lumen';
import { lesionName } from '@core/vessel/report';
import { edit } from '@renderer/case/store';
import { report } from '@renderer/state/messages';
import type { Shown } from './shown';
import { curvedSnapshot, sectionSnapshot } from './snapshots';

/** The curved view, with the cross-sections of the lesion and the reference or, without a reference, the current one. */
export function addCurvedToSheet(doc: Case, shown: Shown): void {
  const [{ preferSuv }, { reference, lesion }] = [screenOf(doc), findingsOf(shown.path)];
  const places: [string, number][] =
    reference && lesion
      ? [
          [lesionName(shown.path).toLowerCase(), lesion.at],
          ['reference', reference.at],
        ]
      : [['cross-section', shown.at]];
  const cells = [
    curvedSnapshot(shown, preferSuv),
    ...places.map(([name, at]) => sectionSnapshot(shown, name, at, preferSuv)),
  ].map((snapshot) => ({
    ...{ id: crypto.randomUUID(), place: timestamp(), framing: 'view' as const, annotated: true },
    ...{ fusedBar: true, drawn: null, ...snapshot },
  }));
  edit(shown.info.id, (now) => cells.reduce(addCell, now), 'adding to the sheet');
  report(`Added to the sheet in Print, as ${cells.length} cells.`, 'success');
}
