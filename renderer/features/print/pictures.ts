import { seriesOf, type Case } from '@core/case/case';
import type { Size } from '@core/geometry/camera';
import { isSeen } from '@core/illustration/scene';
import { clamp } from '@core/numbers';
import type { Trial } from '@core/print/describe';
import type { Picture } from '@core/print/figure';
import type { PlacedSwatch } from '@core/print/object-legend';
import { dotsIn, seriesIdOf, type Cell, type Sheet, type Subject } from '@core/print/sheet';
import { darknessOf, inBlackAndWhite, printedContents, treat, treatedColour, type Treatment } from '@core/print/toner';
import { givesColour } from '@core/projection/projection';
import type { Contents } from '@core/view/contents';
import { withoutFileText } from '@core/view/cover';
import { fusedLegendOf, legendOf } from '@core/view/legend';
import { unitsOf } from '@core/view/units';
import { caseOf } from '@renderer/case/store';
import { withMeshes } from '@renderer/data/meshes';
import { withVolume } from '@renderer/data/volumes';
import type { Gpu } from '@renderer/gpu/gpu';
import { renderCurved } from '@renderer/views/render-curved';
import { renderIllustration, renderSwatch } from '@renderer/views/render-illustration';
import { renderView } from '@renderer/views/render-view';

const TRIAL_SIZE: Size = { width: 48, height: 48 };
/** This much of a picture is treated before the page gets its turn. */
const BAND_BYTES = 2 ** 23;

function render(
  gpu: Gpu,
  doc: Case,
  subject: Exclude<Subject, { kind: 'scene' }>,
  contents: Contents,
  size: Size,
  signal: AbortSignal,
): ReturnType<typeof renderView> {
  if (subject.kind === 'view') return renderView(gpu, doc, subject.view, contents, size, signal);
  return renderCurved(subject, seriesOf(doc, subject.view.seriesId)!, size, signal);
}

/** Draws a small copy, to learn what must be said under the picture and whether a negative spares toner. */
export async function tryOut(
  gpu: Gpu,
  doc: Case,
  cell: Cell,
  { blackAndWhite, anonymous }: Sheet,
  signal: AbortSignal,
): Promise<Trial> {
  const toned = blackAndWhite ? inBlackAndWhite(cell.subject) : cell.subject;
  const subject = anonymous && toned.kind === 'view' ? { ...toned, view: withoutFileText(toned.view) } : toned;
  const contents = printedContents(cell, blackAndWhite);
  if (subject.kind === 'scene') {
    const seen = subject.scene.objects.filter(isSeen);
    const volumes = await withMeshes(
      seen,
      (built) => Object.fromEntries(seen.map(({ id }, n) => [id, built[n].millilitres])),
      signal,
    );
    return { subject, contents, treatment: 'none', legend: null, readWarnings: [], notices: [], volumes };
  }
  const { view, preferSuv } = subject;
  const info = seriesOf(doc, view.seriesId)!;
  const { canvas, notices } = await render(gpu, doc, subject, contents, TRIAL_SIZE, signal);
  const darkness = darknessOf(canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height).data);
  const negative = darkness > 0.5 && info.layout.type !== 'rgba';
  const inGreys = givesColour(view.projection) ? 'deepened' : negative ? 'negative' : 'grey';
  const treatment: Treatment = blackAndWhite ? inGreys : 'none';
  const [{ fusion }, fused] = [view, cell.fusedBar ? seriesOf(doc, view.fusion?.seriesId) : undefined];
  // There is room for one bar, and the caption gives the first series' window.
  const over =
    fusion &&
    fused &&
    (await withVolume(fused, fusion.time, ({ histogram }) =>
      fusedLegendOf(fusion, fused, histogram!, unitsOf(fused, preferSuv)),
    ));
  return withVolume(info, view.time, ({ histogram, warnings }) => {
    const found = over ?? (histogram && legendOf(view, info, histogram, unitsOf(info, preferSuv)));
    const legend = found && { ...found, colours: found.colours.map((colour) => treatedColour(colour, treatment)) };
    return { subject, contents, treatment, legend, readWarnings: warnings, notices };
  });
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
  const { box, camera, wipeAt } = picture;
  const size = { width: Math.max(1, dotsIn(box.width, dpi)), height: Math.max(1, dotsIn(box.height, dpi)) };
  if (subject.kind === 'scene') return renderIllustration(gpu, { ...subject.scene, camera }, size, dpi / 25.4, signal);
  const { comparison } = subject.view;
  const view = {
    ...subject.view,
    camera,
    comparison: comparison && { ...comparison, at: clamp(wipeAt ?? comparison.at) },
  };
  const { canvas, notices } = await render(
    gpu,
    caseOf(seriesIdOf(subject)),
    { ...subject, view },
    contents,
    size,
    signal,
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
