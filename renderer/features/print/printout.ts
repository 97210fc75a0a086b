import { useEffect, useMemo, useState } from 'react';
import type { Case } from '@core/case/case';
import { isAbort, messageOf } from '@core/errors';
import { figureOf, problemOf, type Trial } from '@core/print/describe';
import type { Picture } from '@core/print/figure';
import { headingOf, type Heading } from '@core/print/identity';
import { layOutSheet, type LaidOutPage } from '@core/print/layout';
import type { PlacedSwatch } from '@core/print/object-legend';
import type { Cell, Sheet, Subject } from '@core/print/sheet';
import { caseOf, useCaseOf } from '@renderer/case/store';
import type { Gpu } from '@renderer/gpu/gpu';
import { reportError } from '@renderer/state/messages';
import { loadFontsFor, measureText } from '@renderer/ui/measure-text';
import { tryOut } from './pictures';

/** A sheet, laid out. The preview shows this, and every output is made from it. */
export interface Printout {
  sheet: Sheet;
  cells: Cell[];
  heading: Heading;
  pages: LaidOutPage[];
  /** By cell: how its picture is drawn, or why it cannot be. */
  trials: Map<string, Trial | string>;
}

/** Each cell's picture, and the swatches of its legend. */
export const picturesOn = (
  { trials }: Printout,
  pages: LaidOutPage[],
): { picture: Picture | PlacedSwatch; trial: Trial }[] =>
  pages.flatMap(({ cells }) =>
    cells.flatMap(({ id, picture, swatches }) =>
      (picture ? [picture, ...swatches] : []).map((some) => ({ picture: some, trial: trials.get(id) as Trial })),
    ),
  );

/** For each subject, in each way that it has been printed. */
type Trials = WeakMap<Subject, Map<string, Trial>>;

async function trialOf(
  gpu: Gpu,
  doc: Case,
  cell: Cell,
  sheet: Sheet,
  known: Trials,
  signal: AbortSignal,
): Promise<Trial | string> {
  const problem = problemOf(cell, doc);
  if (problem) return problem;
  const both = known.get(cell.subject) ?? new Map<string, Trial>();
  const variant = `${sheet.blackAndWhite} ${sheet.anonymous} ${cell.annotated}`;
  try {
    const trial = both.get(variant) ?? (await tryOut(gpu, doc, cell, sheet, signal));
    known.set(cell.subject, both.set(variant, trial));
    return trial;
  } catch (error) {
    if (isAbort(error)) throw error;
    // Such a message may name a file, and so a patient.
    return sheet.anonymous ? 'This picture cannot be drawn.' : `This picture cannot be drawn. ${messageOf(error)}`;
  }
}

async function printoutOf(
  gpu: Gpu,
  sheet: Sheet,
  cells: Cell[],
  known: Trials,
  signal: AbortSignal,
): Promise<Printout> {
  const doc = caseOf(sheet.studyId);
  const trials = new Map<string, Trial | string>();
  for (const cell of cells) trials.set(cell.id, await trialOf(gpu, doc, cell, sheet, known, signal));
  const heading = headingOf(sheet, doc);
  const figures = cells.map((cell) => figureOf(cell, trials.get(cell.id)!, sheet, doc));
  const texts = figures.map(({ caption, lines, warnings, objects, annotations }) => [
    caption,
    lines,
    warnings,
    objects.map(({ text }) => text),
    annotations.map(({ text }) => text),
  ]);
  await loadFontsFor([heading, texts]);
  return { sheet, cells, heading, trials, pages: layOutSheet(sheet, heading, figures, measureText) };
}

/** The sheet's latest layout, and whether that is still of the sheet as it stands. It never gives another sheet's. */
export function usePrintout(
  gpu: Gpu | null,
  sheet: Sheet,
  cells: Cell[],
): { printout: Printout | null; current: boolean } {
  const series = useCaseOf(sheet.studyId, (doc) => doc.series);
  const [made, setMade] = useState<{ printout: Printout; basis: object }>();
  // A series that is opened anew may hold other voxels, so trials last only as long as the case's series.
  const basis = useMemo(() => ({ gpu, series, known: new WeakMap() as Trials }), [gpu, series]);
  useEffect(() => {
    const done = new AbortController();
    if (basis.gpu)
      printoutOf(basis.gpu, sheet, cells, basis.known, done.signal).then(
        (printout) => done.signal.aborted || setMade({ printout, basis }),
        reportError,
      );
    return () => done.abort();
  }, [basis, sheet, cells]);
  const printout = made?.printout.sheet.id === sheet.id ? made.printout : null;
  return { printout, current: made?.basis === basis && printout?.sheet === sheet && printout.cells === cells };
}
