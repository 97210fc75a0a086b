import { contentsOf } from '@core/case/contents';
import { pixelSize, type Size } from '@core/geometry/camera';
import { FONT_FAMILIES } from '@core/print/fonts';
import type { SeriesInfo } from '@core/study/series';
import { controlsText } from '@core/tone/describe';
import type { Histogram } from '@core/tone/histogram';
import { withoutFileText } from '@core/view/cover';
import { displayText, edgeLetters, roundLength, seriesName, viewLines } from '@core/view/labels';
import { legendOf, type Legend } from '@core/view/legend';
import { lengthUnit, type Units } from '@core/view/units';
import type { View } from '@core/view/view';
import { viewWarnings } from '@core/view/warnings';
import type { CallOptions } from '@renderer/api';
import { caseOf } from '@renderer/case/store';
import type { Gpu } from '@renderer/gpu/gpu';
import { context2d, renderView } from '@renderer/views/render-view';
import type { Arranged } from './cells';

/** In pixels of the picture. */
const [LONGER_SIDE, HEADER, CAPTION, GAP] = [800, 44, 70, 8];

export interface Compared {
  info: SeriesInfo;
  histogram: Histogram;
  units: Units;
}

function write(
  pen: CanvasRenderingContext2D,
  text: string,
  x: number,
  y: number,
  align: CanvasTextAlign,
  most?: number,
): void {
  Object.assign(pen, {
    font: `16px ${FONT_FAMILIES}`,
    textAlign: align,
    textBaseline: 'middle',
    lineJoin: 'round',
    lineWidth: 4,
    strokeStyle: '#000',
    fillStyle: '#e6e9ec',
  });
  pen.strokeText(text, x, y, most);
  pen.fillText(text, x, y, most);
}

function drawLegend(pen: CanvasRenderingContext2D, { title, colours, labels }: Legend, right: number): void {
  const [top, height] = [40, 200];
  const gradient = pen.createLinearGradient(0, top + height, 0, top);
  colours.forEach((colour, n) => gradient.addColorStop(n / (colours.length - 1), colour));
  pen.fillStyle = gradient;
  pen.fillRect(right - 12, top, 12, height);
  write(pen, title, right, top - 22, 'right');
  labels.forEach((label, n) => write(pen, label, right - 18, top + height * (1 - n / (labels.length - 1)), 'right'));
}

function drawLabels(
  pen: CanvasRenderingContext2D,
  view: View,
  { width, height }: Size,
  { info, histogram, units }: Compared,
  notices: string[],
): void {
  const letters = edgeLetters(info, view.camera);
  if (letters) {
    write(pen, letters.left, 8, height / 2, 'left');
    write(pen, letters.right, width - 8, height / 2, 'right');
    write(pen, letters.top, width / 2, 14, 'center');
    write(pen, letters.bottom, width / 2, height - 14, 'center');
  }
  if (!view.camera.eyeDistance) {
    const pixel = pixelSize(view.camera, { width, height });
    const length = roundLength((pixel * width) / 4);
    write(pen, `${length} ${lengthUnit(info)}`, 10, height - 30, 'left');
    pen.fillRect(10, height - 16, length / pixel, 3);
  }
  const legend = legendOf(view, info, histogram, units);
  if (legend) drawLegend(pen, legend, width - 8);
  const { comparison } = view;
  const other =
    comparison &&
    `${comparison.kind === 'wipe' ? 'Left of the wipe:' : 'minus'} ${displayText({ ...view, mapping: comparison.mapping }, units, info)}`;
  const lines = [
    displayText(view, units, info),
    controlsText(view.mapping),
    [other, ...notices].filter(Boolean).join('. '),
  ].filter(Boolean);
  lines.forEach((line, n) => write(pen, line, 8, height + 14 + 20 * n, 'left', width - 16));
}

/** The comparison as one labelled picture. It names the series but not the patient, so that it can go into a paper. */
export async function comparisonPicture(
  gpu: Gpu,
  { rows, columns, cells }: Arranged,
  shown: Size,
  subject: Compared,
  { signal, onProgress }: Required<CallOptions>,
): Promise<HTMLCanvasElement> {
  const doc = caseOf(subject.info.id);
  const views = cells.map(({ view }) => withoutFileText(view));
  const scale = LONGER_SIDE / Math.max(shown.width, shown.height);
  const size = { width: Math.round(shown.width * scale), height: Math.round(shown.height * scale) };
  const [across, down] = [size.width + GAP, size.height + CAPTION];
  const pen = context2d({ width: columns * across + GAP, height: HEADER + rows * down });
  pen.fillStyle = '#181b1e';
  pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
  write(
    pen,
    [
      seriesName(subject.info),
      ...viewLines(subject.info, views[0]),
      ...viewWarnings(views[0], subject.info, undefined, []),
    ].join('  ·  '),
    2 * GAP,
    HEADER / 2,
    'left',
    pen.canvas.width - 4 * GAP,
  );
  for (const [n, view] of views.entries()) {
    const { canvas, notices } = await renderView(gpu, doc, view, contentsOf(doc, view), size, signal);
    pen.setTransform(1, 0, 0, 1, GAP + (n % columns) * across, HEADER + Math.floor(n / columns) * down);
    pen.drawImage(canvas, 0, 0);
    drawLabels(pen, view, size, subject, notices);
    onProgress((n + 1) / cells.length);
  }
  return pen.canvas;
}
