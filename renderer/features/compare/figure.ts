import type { Shown } from '@core/annotations/marks';
import { SHAPES } from '@core/annotations/shapes';
import type { Case } from '@core/case/case';
import { contentsOf } from '@core/case/contents';
import { screenOf } from '@core/case/screen';
import { pixelSize, viewDirection, worldToScreen, type Size } from '@core/geometry/camera';
import { cornersOf } from '@core/geometry/grid';
import { formatValue } from '@core/numbers';
import { layOutComparison, PLOT_WIDTH, type ComparisonFigure } from '@core/print/comparison-figure';
import type { Figure } from '@core/print/figure';
import type { Page } from '@core/print/page';
import { dotsIn } from '@core/print/sheet';
import { treatedColour } from '@core/print/toner';
import { Typesetter } from '@core/print/typesetter';
import type { SeriesInfo } from '@core/study/series';
import { barHeights } from '@core/tone/bins';
import { parametersText } from '@core/tone/describe';
import type { Histogram } from '@core/tone/histogram';
import { numbersTable } from '@core/tone/numbers-table';
import { curvePoints, valueAxis } from '@core/tone/plot';
import { withoutFileText } from '@core/view/cover';
import { displayText, edgeLetters, seriesName, viewLines } from '@core/view/labels';
import { legendOf } from '@core/view/legend';
import { lengthUnit, withUnits, type Units } from '@core/view/units';
import type { View } from '@core/view/view';
import { viewWarnings } from '@core/view/warnings';
import type { CallOptions } from '@renderer/api';
import { caseOf } from '@renderer/case/store';
import { peekVolume } from '@renderer/data/volumes';
import type { Gpu } from '@renderer/gpu/gpu';
import { loadFontsFor, measureText } from '@renderer/ui/measure-text';
import { drawPlanePicture } from '@renderer/views/overlays/plane-picture';
import { renderView } from '@renderer/views/render-view';
import { annotationsOn } from '@renderer/views/shown-annotations';
import { volumeStage } from '@renderer/views/stage';
import { version } from '../../../package.json';
import { rowName, type CompareCell } from './cells';
import { fidelityMapOf, MAP_MEANING } from './fidelity-map';
import { planeText, type Numbers } from './numbers';

export const FIGURE_DPI = 300;
const TRIAL_SIZE: Size = { width: 48, height: 48 };

export interface Compared {
  info: SeriesInfo;
  histogram: Histogram;
  units: Units;
  cells: CompareCell[];
  numbers: Numbers;
}

const mapOf = (doc: Case, { numbers, info }: Compared, view: View) =>
  screenOf(doc).compare.showsFidelity ? fidelityMapOf(numbers, view, info.layout.grid) : null;

function paneOf(
  doc: Case,
  compared: Compared,
  view: View,
  size: Size,
  annotations: Shown[],
  notices: string[],
): Omit<Figure, 'id'> {
  const { info, histogram, units } = compared;
  const { comparison, camera } = view;
  const other = comparison && displayText({ ...view, mapping: comparison.mapping }, units, info);
  const legend = legendOf(view, info, histogram, units);
  const read = peekVolume(info, view.time)?.warnings ?? [];
  return {
    ...{ camera, size, annotations, caption: '', drawn: null, framing: 'view', objects: [], outlines: [], dark: true },
    lines: [
      displayText(view, units, info).replaceAll('  ', ', '),
      other ? `${comparison.kind === 'wipe' ? 'Left of the line:' : 'Minus'} ${other.replaceAll('  ', ', ')}` : '',
    ],
    warnings: [
      ...viewWarnings(view, info, undefined, read),
      ...notices,
      ...(mapOf(doc, compared, view) ? [MAP_MEANING] : []),
    ],
    unit: lengthUnit(info),
    letters: edgeLetters(info, camera),
    legend: legend && { ...legend, colours: legend.colours.map((colour) => treatedColour(colour, 'none')) },
    wipeAt: comparison?.kind === 'wipe' ? comparison.at : undefined,
  };
}

const numbersIn = (vector: readonly number[]): string => vector.map((part) => Number(part.toFixed(3)) + 0).join(', ');

function notesOf({ info, histogram, units, numbers, cells }: Compared, size: Size, regions: Shown[]): string[] {
  const { rows, lesion, plane, region, against, facts } = numbers;
  const { camera, smooth } = cells[0].view;
  const unit = lengthUnit(info);
  const judged = (
    [
      ['region', region],
      ['against', against],
    ] as const
  ).flatMap(([side, annotation]) => {
    const some = facts[side];
    return annotation && some
      ? `${annotation.label} (${formatValue(some.size)} ${some.sizeUnit}, ${some.voxels} voxels, mean ${withUnits(some.mean, units)})`
      : [];
  });
  const steps = rows[0].contrastKept!.map(({ tissue, step }) => `${tissue.toLowerCase()} ${withUnits(step, units)}`);
  return [
    ...rows.flatMap(({ mapping }, n) => {
      const parameters = parametersText(mapping, histogram, info);
      return parameters ? `${rowName(mapping, n)}: ${parameters}.` : [];
    }),
    ...regions.map(({ text: [name, ...figures] }) => `${name}: ${figures.join(' · ')}.`),
    `W, L: the window, or the one nearest to the mapping${units.name && `, in ${units.name}`}. Fit: its error in greys (RMS). Black, white, greys, bits (entropy) and CNR are of ${judged.join(' against ') || 'the voxels above the volume’s mean'}.`,
    `Tissues: the contrast kept of an inserted lesion of ${lesion.diameter} ${unit} (${steps.join(', ')}), where 1 is that of the tissue’s own window. TMQI: the structural fidelity of ${planeText(info, plane)}.`,
    `View: centre (${numbersIn(camera.center)}), looking along (${numbersIn(viewDirection(camera))}), up (${numbersIn(camera.up)}), ${formatValue(size.width * pixelSize(camera, size))} ${unit} wide${smooth ? '' : ', nearest voxels'}. Parameters are in ${peekVolume(info, 0)?.key.suv ? 'SUV' : info.units || 'the series’ own values'}.`,
    `Halftone ${version}. No mapping is clinically validated.`,
  ];
}

function contentOf(
  compared: Compared,
  size: Size,
  panes: Figure[],
  regions: Shown[],
  logarithmic: boolean,
): ComparisonFigure {
  const { info, histogram, units, numbers, cells } = compared;
  const axis = valueAxis(histogram, units.factor, PLOT_WIDTH, logarithmic);
  const table = numbersTable(numbers.rows, units.factor);
  const hasLocal = numbers.rows.some(({ meanGreys }) => meanGreys);
  return {
    title: seriesName(info),
    subtitle: viewLines(info, withoutFileText(cells[0].view)).join(' · ').replaceAll('  ', ', '),
    panes,
    curves: numbers.rows.map(({ mapping, meanGreys }, n) => ({
      name: rowName(mapping, n),
      points: curvePoints(mapping, histogram, info, axis, meanGreys),
      dashed: meanGreys !== undefined,
    })),
    axis: {
      ticks: axis.ticks,
      label: `Grey over ${units.name || 'value'}, with the histogram (logarithmic)${hasLocal ? '. Dashed: a local mapping’s mean grey' : ''}`,
      bars: barHeights(histogram, 200, (value) => axis.x(value) / PLOT_WIDTH),
    },
    table: { head: table.columns.map(([name]) => name), cells: table.cells },
    notes: notesOf(compared, size, regions),
  };
}

/** Without the black beside the volume. A wipe keeps its width, which its place is a share of. */
function trimmed(compared: Compared, viewport: Size): { compared: Compared; size: Size } {
  const { camera, comparison } = compared.cells[0].view;
  if (comparison?.kind === 'wipe' || camera.eyeDistance) return { compared, size: viewport };
  const corners = cornersOf(compared.info.layout.grid).map((corner) => worldToScreen(camera, viewport, corner));
  const [width, height] = [viewport.width, viewport.height].map((side, axis) =>
    Math.min(side, Math.ceil(2 * Math.max(...corners.map((corner) => Math.abs(corner[axis] - side / 2))))),
  );
  const fov = pixelSize(camera, viewport) * Math.min(width, height);
  const cells = compared.cells.map((cell) => ({ ...cell, view: { ...cell.view, camera: { ...camera, fov } } }));
  return { compared: { ...compared, cells }, size: { width, height } };
}

/** The comparison as a page with its pictures. It names the series but not the patient, so that it can go into a paper. */
export async function comparisonFigure(
  gpu: Gpu,
  shown: Compared,
  viewport: Size,
  { signal, onProgress }: Required<CallOptions>,
): Promise<{ page: Page; pictures: Map<string, HTMLCanvasElement> }> {
  const { compared, size } = trimmed(shown, viewport);
  const { info, cells } = compared;
  const doc = caseOf(info.id);
  const views = cells.map(({ view }) => withoutFileText(view));
  const draw = (view: View, pixels: Size) => renderView(gpu, doc, view, contentsOf(doc, view), pixels, signal);
  const all = await annotationsOn(doc, volumeStage(views[0], info, size), signal);
  const regions = all.filter(({ annotation }) => SHAPES[annotation.kind].region);
  // Names stand in the first pane only, and a region's numbers in the notes, where they cover no anatomy.
  const marksIn = (n: number): Shown[] =>
    all.map((each) => ({ ...each, text: n > 0 ? [] : each.text.slice(0, regions.includes(each) ? 1 : undefined) }));
  const panes: Figure[] = [];
  for (const [n, view] of views.entries())
    panes.push({
      id: String(n),
      ...paneOf(doc, compared, view, size, marksIn(n), (await draw(view, TRIAL_SIZE)).notices),
    });
  const content = contentOf(compared, size, panes, regions, screenOf(doc).compare.logAxis ?? info.modality === 'PT');
  await loadFontsFor([content.title, content.notes, all.map(({ text }) => text), panes.map(({ lines }) => lines)]);
  const { page, pictures: placed } = layOutComparison(content, new Typesetter(measureText));
  const pictures = new Map<string, HTMLCanvasElement>();
  for (const [n, { id, box, camera }] of placed.entries()) {
    const pixels = { width: dotsIn(box.width, FIGURE_DPI), height: dotsIn(box.height, FIGURE_DPI) };
    const [{ canvas }, map] = [await draw({ ...views[n], camera }, pixels), mapOf(doc, compared, views[n])];
    if (map) drawPlanePicture(canvas.getContext('2d')!, map, camera);
    pictures.set(id, canvas);
    onProgress(pictures.size / placed.length);
  }
  return { page, pictures };
}
