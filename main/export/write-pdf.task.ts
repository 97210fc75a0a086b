import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import type { PdfRequest } from '@core/api/print';
import { InputError } from '@core/errors';
import { pathData, type PathItem, type TextItem } from '@core/print/page';
import type { TaskContext } from '@main/workers/tasks';
import { instanceOf, type Face } from './font-files';
import { compactPng, readRaster } from './pictures';
import { runsOf, type Run } from './text-runs';

const POINTS_PER_MILLIMETRE = 72 / 25.4;

/** A picture is drawn this much inside its dots, in millimetres, so that a rasteriser does not round it out by a whole one. */
const INSET = 0.001;

/** With `features`, pdfkit shapes a run as a whole and not word by word. */
const TEXT_OPTIONS = { lineBreak: false, baseline: 'alphabetic', features: [] } satisfies PDFKit.Mixins.TextOptions;

const fontName = ({ file }: Face, bold: boolean): string => `${file} ${bold}`;

async function embedFonts(document: PDFKit.PDFDocument, lines: Map<TextItem, Run[]>): Promise<void> {
  const fonts = new Map<string, Run & { bold: boolean }>();
  for (const [{ bold }, runs] of lines) {
    for (const { face, text } of runs) {
      const name = fontName(face, bold);
      fonts.set(name, { face, bold, text: (fonts.get(name)?.text ?? ' ') + text });
    }
  }
  for (const [name, { face, bold, text }] of fonts) document.registerFont(name, await instanceOf(face, bold, text));
}

function drawText(document: PDFKit.PDFDocument, { x, y, width, size, bold, colour }: TextItem, runs: Run[]): void {
  const inFont = ({ face }: Run) => document.font(fontName(face, bold), size);
  const widths = runs.map((run) => inFont(run).widthOfString(run.text, TEXT_OPTIONS));
  const natural = widths.reduce((sum, part) => sum + part, 0);
  document.fillColor(colour).transform(natural > 0 ? width / natural : 1, 0, 0, 1, x, y);
  let left = 0;
  runs.forEach((run, n) => {
    inFont(run).text(run.text, left, 0, TEXT_OPTIONS);
    left += widths[n];
  });
}

function drawPath(document: PDFKit.PDFDocument, item: PathItem): void {
  const { fill, stroke, clip } = item;
  if (clip) document.rect(clip.x, clip.y, clip.width, clip.height).clip();
  if (stroke) document.lineWidth(stroke.width).lineJoin('round').strokeColor(stroke.colour);
  if (stroke?.dash) document.dash(stroke.dash, {});
  if (fill) document.fillColor(fill);
  document.path(pathData(item));
  if (fill && stroke) document.fillAndStroke();
  else if (fill) document.fill();
  else document.stroke();
}

/** The PDF holds no date, so the same sheet always gives the same bytes. */
export default async function writePdf(
  { title, pages, pictures }: PdfRequest,
  context: TaskContext,
): Promise<Uint8Array> {
  const document = new PDFDocument({
    autoFirstPage: false,
    font: '',
    displayTitle: true,
    info: { Title: title, Creator: 'Halftone', CreationDate: new Date(0) },
  });
  Object.defineProperty(document.info, 'CreationDate', { enumerable: false });
  const bytes = buffer(document);
  const texts = pages.flatMap(({ items }) => items.filter((item) => item.kind === 'text'));
  const lines = new Map(texts.map((item) => [item, runsOf(item.text)]));
  await embedFonts(document, lines);
  let drawn = 0;
  for (const { width, height, items } of pages) {
    document.addPage({ size: [width * POINTS_PER_MILLIMETRE, height * POINTS_PER_MILLIMETRE], margin: 0 });
    document.scale(POINTS_PER_MILLIMETRE);
    for (const item of items) {
      context.throwIfCancelled();
      document.save();
      if (item.kind === 'text') drawText(document, item, lines.get(item)!);
      else if (item.kind === 'path') drawPath(document, item);
      else {
        const { x, y, width, height } = item.box;
        const png = pictures.find(({ id }) => id === item.id)?.png;
        if (!png) throw new InputError('A picture of the sheet is missing.');
        document.image(compactPng(readRaster(png)), x + INSET, y + INSET, {
          width: width - 2 * INSET,
          height: height - 2 * INSET,
        });
        context.progress(++drawn / pictures.length);
      }
      document.restore();
    }
  }
  // Asks viewers not to shrink the page to the printer's margins, which would spoil true size.
  const catalogue = (document as unknown as { _root: { data: { ViewerPreferences: { data: object } } } })._root;
  Object.assign(catalogue.data.ViewerPreferences.data, { PrintScaling: 'None' });
  document.end();
  return bytes;
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'write-pdf': typeof writePdf;
  }
}
