import type { Case } from '@core/case/case';
import { anonymousSubject } from '@core/print/identity';
import { plateOf, type PlateSettings } from '@core/print/plate';
import { layOutPlate, type PlateFormat } from '@core/print/plate-layout';
import type { Snapshot } from '@core/print/sheet';
import { printedContents } from '@core/print/toner';
import { Typesetter } from '@core/print/typesetter';
import { loadFontsFor, measureText } from '@renderer/ui/measure-text';
import { drawPage } from './page-canvas';
import { renderSwatch } from './render-illustration';
import { factsOf, renderSubject } from './render-subject';
import type { ViewRenderer } from './render-view';

/** A snapshot's exact picture with its letters, bars and text, and the name for a file that holds it. */
export async function drawPlate(
  renderer: ViewRenderer,
  doc: Case,
  snapshot: Snapshot,
  settings: PlateSettings & PlateFormat,
  signal: AbortSignal,
): Promise<{ canvas: HTMLCanvasElement; fileName: string }> {
  const { annotated, anonymous, dpi } = settings;
  const subject = anonymous ? anonymousSubject(snapshot.subject) : snapshot.subject;
  const printed = printedContents({ ...snapshot, annotated }, false);
  const contents = annotated ? printed : { ...printed, measurements: [] };
  const { canvas, notices } = await renderSubject(renderer, doc, subject, contents, settings, signal);
  const facts = await factsOf(doc, subject, { treatment: 'none', fusedBar: true }, signal);
  const plate = plateOf(snapshot, { ...facts, contents, notices }, settings, doc);
  const { caption, lines, warnings, objects, annotations } = plate.figure;
  await loadFontsFor([plate.heading, caption, lines, warnings, [...objects, ...annotations].map(({ text }) => text)]);
  const { page, swatches } = layOutPlate(plate, settings, new Typesetter(measureText));
  const whole = await drawPage(page, dpi, async (id) => {
    const swatch = swatches.find((some) => some.id === id);
    return swatch ? renderSwatch(renderer.gpu, swatch, dpi) : canvas;
  });
  signal.throwIfAborted();
  return { canvas: whole, fileName: plate.fileName };
}
