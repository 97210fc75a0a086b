import { seriesOf, type Case } from '@core/case/case';
import { clamp } from '@core/numbers';
import type { Trial } from '@core/print/describe';
import type { Picture } from '@core/print/figure';
import { anonymousSubject } from '@core/print/identity';
import type { PlacedSwatch } from '@core/print/object-legend';
import { dotsIn, seriesIdOf, type Cell, type Sheet, type Subject } from '@core/print/sheet';
import { darknessOf, inBlackAndWhite, printedContents, treat, type Treatment } from '@core/print/toner';
import { givesColour } from '@core/projection/projection';
import { caseOf } from '@renderer/case/store';
import type { Gpu } from '@renderer/gpu/gpu';
import { renderSwatch } from '@renderer/views/render-illustration';
import { factsOf, renderSubject } from '@renderer/views/render-subject';
import { withRenderer } from '@renderer/views/render-view';

const TRIAL_RASTER = { size: { width: 48, height: 48 }, dpi: 96 };
/** This much of a picture is treated before the page gets its turn. */
const BAND_BYTES = 2 ** 23;

/** Draws a small copy, to learn what must be said under the picture and whether a negative spares toner. */
export async function tryOut(
  gpu: Gpu,
  doc: Case,
  cell: Cell,
  { blackAndWhite, anonymous }: Sheet,
  signal: AbortSignal,
): Promise<Trial> {
  const toned = blackAndWhite ? inBlackAndWhite(cell.subject) : cell.subject;
  const subject = anonymous ? anonymousSubject(toned) : toned;
  const contents = printedContents(cell, blackAndWhite);
  const factsWith = (treatment: Treatment) => factsOf(doc, subject, { treatment, fusedBar: cell.fusedBar }, signal);
  if (subject.kind === 'scene') return { ...(await factsWith('none')), contents, notices: [] };
  const { view } = subject;
  const { canvas, notices } = await withRenderer(gpu, (renderer) =>
    renderSubject(renderer, doc, subject, contents, TRIAL_RASTER, signal),
  );
  const darkness = darknessOf(canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height).data);
  const negative = darkness > 0.5 && seriesOf(doc, view.seriesId)!.layout.type !== 'rgba';
  const inGreys = givesColour(view.projection) ? 'deepened' : negative ? 'negative' : 'grey';
  return { ...(await factsWith(blackAndWhite ? inGreys : 'none')), contents, notices };
}

function framed(subject: Subject, { camera, wipeAt }: Picture): Subject {
  if (subject.kind === 'scene') return { ...subject, scene: { ...subject.scene, camera } };
  const { comparison } = subject.view;
  const wiped = comparison && { ...comparison, at: clamp(wipeAt ?? comparison.at) };
  return { ...subject, view: { ...subject.view, camera, comparison: wiped } };
}

/** Renders a cell's picture or swatch anew, in tiles, with as many pixels as its box has dots. */
export async function drawPicture(
  gpu: Gpu,
  trial: Trial,
  picture: Picture | PlacedSwatch,
  dpi: number,
  signal: AbortSignal,
): Promise<HTMLCanvasElement> {
  const { subject, contents, treatment } = trial;
  if ('swatch' in picture) return renderSwatch(gpu, picture, dpi);
  const { box } = picture;
  const size = { width: Math.max(1, dotsIn(box.width, dpi)), height: Math.max(1, dotsIn(box.height, dpi)) };
  const { canvas, notices } = await withRenderer(gpu, (renderer) =>
    renderSubject(renderer, caseOf(seriesIdOf(subject)), framed(subject, picture), contents, { size, dpi }, signal),
  );
  const unsaid = notices.find((notice) => !trial.notices.includes(notice));
  if (unsaid)
    throw new Error(`A picture came out otherwise than its caption says (${unsaid}). Leave Print and come back.`);
  if (treatment === 'none') return canvas;
  const pen = canvas.getContext('2d')!;
  const image = pen.getImageData(0, 0, size.width, size.height);
  for (let at = 0; at < image.data.length; at += BAND_BYTES) {
    treat(image.data.subarray(at, at + BAND_BYTES), treatment);
    await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
  }
  pen.putImageData(image, 0, 0);
  return canvas;
}
