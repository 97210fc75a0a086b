// A path's numbers in words, as a table and as CSV.
import { toCsv } from '../csv';
import { spacingOf, type Grid } from '../geometry/grid';
import { dot } from '../geometry/vector';
import type { PlotPoint } from '../plot';
import type { Table } from '../print/table';
import { modeOf, type Projection } from '../projection/projection';
import type { SeriesInfo } from '../study/series';
import { seriesName, timeName } from '../view/labels';
import { lineOf } from './line';
import { findingsOf, lumensOf, stretchesOf, type Findings, type Lumen, type Place } from './lumen';
import { LAYOUTS, type Path, type Trace, type Unfolding } from './path';

export const millimetres = (value: number): string => `${value.toFixed(1)} mm`;

export const CURVED_NOTICE = 'Curved view: only lengths along the line are true';

export function curvedText({ layout, angle }: Unfolding, projection: Projection): string {
  const { thin, name } = modeOf(projection);
  const slab = thin ? '' : `, ${name}, ${projection.slab} mm slab`;
  return `${LAYOUTS[layout]}, turned ${Math.round(angle)}°${slab}`;
}

export const lumenText = ({ least, greatest, diameter, area }: Lumen): string =>
  `${least.toFixed(1)} × ${millimetres(greatest)}, by area ${millimetres(diameter)}, ${area.toFixed(1)} mm²`;

const percent = (share: number): string => `${Math.round(100 * share)}%`;

export const isWider = ({ diameter, area }: NonNullable<Findings['stenosis']>): boolean => diameter < 0 && area < 0;

export function stenosisText(path: Path): string | null {
  const { stenosis } = findingsOf(path);
  if (!stenosis) return null;
  return isWider(stenosis)
    ? `No stenosis: ${percent(-stenosis.diameter)} wider than the reference`
    : `Stenosis ${percent(stenosis.diameter)} by least diameter, ${percent(stenosis.area)} by area`;
}

export const lesionName = ({ marks }: Path): string => (marks.lesion ? 'Lesion' : 'Narrowest');

const MOST_LISTED = 4;

function listed(stretches: [number, number][]): string {
  const texts = stretches.map((ends) => [...new Set(ends.map(Math.round))].join('–'));
  return `${texts.slice(0, MOST_LISTED).join(', ')} mm${texts.length > MOST_LISTED ? ' and more' : ''}`;
}

/** A lumen of fewer voxels across than this is blurred more than it is resolved. */
const LEAST_VOXELS = 2.5;

/** What must be said wherever a vessel's numbers are. */
export function vesselCautions({ points, sections }: Trace, grid: Grid): string[] {
  if (sections.length === 0) return [];
  const line = lineOf(points);
  const [empty, open] = (['empty', 'open'] as const).map((kind) => stretchesOf(sections, line, kind));
  const coarsest = Math.max(...spacingOf(grid));
  const blurred = lumensOf(sections).some((lumen) => lumen && lumen.least < LEAST_VOXELS * coarsest);
  const apart = Math.ceil(3 / line.step);
  const turnsBack = line.stations.some(
    ({ tangent }, n, all) => n >= apart && dot(tangent, all[n - apart].tangent) < -0.5,
  );
  return [
    turnsBack && 'The line turns back on itself, so its points may be out of order',
    empty.length > 0 && `No lumen is seen at ${listed(empty)}: it is closed there, or the line has left the vessel`,
    open.length > 0 && `Not measured at ${listed(open)}, where the lumen has no closed edge`,
    blurred && `Diameters under ${millimetres(LEAST_VOXELS * coarsest)} are near the voxels’ size, and uncertain`,
  ].filter((caution) => typeof caution === 'string');
}

export const DIAMETERS = { diameter: 'By area', least: 'Least', greatest: 'Greatest' } as const;

export function diameterCurve({ points, sections }: Trace, name: keyof typeof DIAMETERS): PlotPoint[] {
  const { step } = lineOf(points);
  return lumensOf(sections).map((lumen, n) => ({ x: n * step, y: lumen?.[name] ?? null }));
}

export const LUMEN_METHOD =
  'The lumen ends half way between its value and its surroundings’. Cross-sections are at right angles to the line';

export function pathTable(path: Path, info: SeriesInfo): Omit<Table, 'id'> {
  const { length, reference, lesion, span } = findingsOf(path);
  const isVessel = path.sections.length > 0;
  const lumenRow = (name: string, place: Place | null): string[][] => {
    const { least, greatest, diameter, area } = place?.lumen ?? {};
    return place
      ? [[name, ...[place.at, least, greatest, diameter, area].map((value) => value?.toFixed(1) ?? '–')]]
      : [];
  };
  const lengthRow = (name: string, value: number): string[] => [
    name,
    value.toFixed(1),
    ...(isVessel ? ['', '', '', ''] : []),
  ];
  const head = [
    '',
    'Along the line (mm)',
    ...(isVessel ? ['Least (mm)', 'Greatest (mm)', 'By area (mm)', 'Area (mm²)'] : []),
  ];
  const wording = (source: string): Table['wording'] => ({
    title: path.name,
    head,
    notes: [
      stenosisText(path),
      `From ${source}${info.timepoints > 1 ? `, ${timeName(info, path.time)}` : ''}`,
      isVessel && LUMEN_METHOD,
      ...vesselCautions(path, info.layout.grid),
    ].flatMap((note) => (note ? `${note}.` : [])),
  });
  return {
    wording: wording([seriesName(info), info.studyDate].filter(Boolean).join(' of ')),
    anonymousWording: wording(seriesName({ ...info, description: '' })),
    rows: [
      lengthRow('Whole length', length),
      ...(span ? [lengthRow(`From ${span.from.toFixed(1)} to ${span.to.toFixed(1)}`, span.length)] : []),
      ...lumenRow(lesionName(path), lesion),
      ...lumenRow('Reference', reference),
    ],
    summed: false,
    plot: isVessel
      ? {
          xLabel: 'Along the line (mm)',
          yLabel: 'Diameter (mm): by area, between the least and the greatest',
          points: diameterCurve(path, 'diameter'),
          bounds: [diameterCurve(path, 'least'), diameterCurve(path, 'greatest')],
        }
      : null,
  };
}

export function pathAsCsv({ points, sections }: Trace): string {
  const [{ step }, lumens] = [lineOf(points), lumensOf(sections)];
  const rounded = (value: number | undefined): number | null => (value === undefined ? null : Number(value.toFixed(3)));
  return toCsv([
    ['along_mm', 'x_mm', 'y_mm', 'z_mm', 'least_mm', 'greatest_mm', 'diameter_mm', 'area_mm2', 'lumen'],
    ...points.map((point, n) => {
      const [{ least, greatest, diameter, area }, section] = [lumens.at(n) ?? ({} as Partial<Lumen>), sections.at(n)];
      const numbers = [n * step, ...point, least, greatest, diameter, area].map(rounded);
      return [...numbers, Array.isArray(section) ? 'measured' : (section ?? '')];
    }),
  ]);
}
