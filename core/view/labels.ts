import { viewDirection, type Camera } from '../geometry/camera';
import { directionLetters, planeOfNormal } from '../geometry/planes';
import { dominantAxis, dot, scale, type Vec3 } from '../geometry/vector';
import { formatValue } from '../numbers';
import { givesColour, isCinematic, modeOf } from '../projection/projection';
import { imageFacts } from '../study/image-facts';
import { imageNumber, type SeriesInfo } from '../study/series';
import { localPartOf, operatorOf, usesStatistics, voiTableOf, type Mapping } from '../tone/mapping';
import { coverLines } from './cover';
import { imageShown } from './image';
import { sliceStack } from './slices';
import { lengthUnit, withUnits, type Units } from './units';
import type { View } from './view';

export interface EdgeLetters {
  left: string;
  right: string;
  top: string;
  bottom: string;
}

const OPPOSITES: Partial<Record<string, string>> = { L: 'R', R: 'L', A: 'P', P: 'A', H: 'F', F: 'H', S: 'I', I: 'S' };

export function patientLetters({ right, up }: Camera): EdgeLetters {
  const [left, bottom] = [scale(right, -1), scale(up, -1)];
  return {
    left: directionLetters(left),
    right: directionLetters(right),
    top: directionLetters(up),
    bottom: directionLetters(bottom),
  };
}

/** The patient's directions at a picture's edges. Null where the files do not give them. */
export function edgeLetters(info: SeriesInfo, camera: Camera): EdgeLetters | null {
  const { positioned, layout, images } = info;
  if (positioned) return patientLetters(camera);
  const stack = images?.varying.edgeLetters && sliceStack(layout, camera);
  const own = stack?.acquired ? imageFacts(info, imageNumber(info, stack.index, 0)).edgeLetters : info.edgeLetters;
  if (!own) return null;
  const towards = (direction: Vec3): string => {
    const [alongRow, alongColumn] = layout.grid.axes.map((axis) => dot(axis, direction));
    const [letters, sense] = Math.abs(alongRow) > Math.abs(alongColumn) ? [own[0], alongRow] : [own[1], alongColumn];
    return sense > 0 ? letters : letters.replace(/./g, (letter) => OPPOSITES[letter] ?? '');
  };
  const { right, up } = camera;
  return { left: towards(scale(right, -1)), right: towards(right), top: towards(up), bottom: towards(scale(up, -1)) };
}

/** The longest of 1, 2 and 5 times a power of ten that is no longer than `most`. */
export function roundLength(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return Number((([5, 2, 1].find((digit) => digit * power <= most) ?? 1) * power).toPrecision(1));
}

/** A coordinate with its side of the patient, as in `L 12.5`. */
const coordinate = (value: number, axis: number): string =>
  `${['RL', 'AP', 'IS'][axis][value < 0 ? 0 : 1]} ${Math.abs(value).toFixed(1)}`;

export const positionText = (point: Vec3): string => `${point.map(coordinate).join('  ')} mm`;

export function planeName({ positioned }: SeriesInfo, plane: View['plane']): string {
  if (plane === '3d') return '3D';
  return (
    positioned
      ? { axial: 'Axial', coronal: 'Coronal', sagittal: 'Sagittal' }
      : { axial: 'XY', coronal: 'XZ', sagittal: 'YZ' }
  )[plane];
}

/** What a view shows and where, a line each. */
export function viewLines(info: SeriesInfo, view: View): string[] {
  const { plane, camera, projection, time, hideTable, presentation } = view;
  const lines: string[] = [];
  if (plane !== '3d') {
    const { index, count, acquired } = sliceStack(info.layout, camera);
    const normal = viewDirection(camera);
    const axis = dominantAxis(normal);
    const straight = Math.abs(normal[axis]) > 0.9999;
    const name = planeName(info, planeOfNormal(normal));
    const { before, total } = (acquired && info.stack) || { before: 0, total: count };
    const place =
      index >= 0 && index < count
        ? `${acquired ? 'Image' : 'Reformat'} ${before + index + 1}/${total}`
        : 'Outside the volume';
    lines.push(place);
    if (info.positioned)
      lines.push(straight ? `${name}  ${coordinate(camera.center[axis], axis)} mm` : `Oblique ${name.toLowerCase()}`);
  }
  const mode = modeOf(projection);
  if (!mode.thin) {
    const slab = projection.slab ? `, ${formatValue(projection.slab)} ${lengthUnit(info)} slab` : '';
    const classified = projection.transfer && mode.transfer === 'optional' ? 'Classified ' : '';
    const altered = [
      isCinematic(projection) && 'cinematic',
      projection.crop && 'cropped',
      projection.clip && 'clipped',
      hideTable && 'table removed',
      camera.eyeDistance && 'perspective',
    ];
    lines.push([classified + mode.name + slab, ...altered].filter(Boolean).join(', '));
  }
  if (info.timepoints > 1)
    lines.push(
      `Time ${time + 1}/${info.timepoints}  ${info.timeLabels.at(time)?.replace(/^Time point \d+$/, '') ?? ''}`.trim(),
    );
  if (presentation?.look) lines.push(['Presentation state', presentation.name].filter(Boolean).join(': '));
  else if (presentation)
    lines.push(
      imageShown(info, view) === null ? 'Presentation state, without its marks' : 'Not in the presentation state',
    );
  return [...lines, ...coverLines(info, view)];
}

/** Names a mapping. A tone curve always says that it is one. */
export function mappingText(mapping: Mapping, units: Units, info: SeriesInfo): string {
  const { window, threshold } = mapping;
  const { isWindow, name } = operatorOf(mapping);
  const amount = (value: number): string => formatValue(Number((value * units.factor).toPrecision(4)));
  const table = voiTableOf(mapping, info.voiTables);
  const linear = table
    ? `VOI LUT ${table.name}`
    : `W ${amount(window.width)}  L ${amount(window.center)} ${units.name}`;
  const notes = [
    isWindow && !table && window.function === 'SIGMOID' && 'sigmoid',
    !isWindow && (mapping.shift || (mapping.range && usesStatistics(mapping)) || mapping.gain !== 1) && 'adjusted',
    localPartOf(mapping) && 'a grey is no value',
    mapping.signed && 'signed',
    threshold !== null && `from ${withUnits(threshold, units)}`,
    mapping.invert && 'inverted',
  ];
  return [isWindow ? linear.trim() : `Tone-mapped: ${name}`, ...notes].filter(Boolean).join(', ');
}

/** As `mappingText`, but a window says nothing about a picture that is coloured by a transfer function or by light. */
export function displayText(
  { mapping, projection }: Pick<View, 'mapping' | 'projection'>,
  units: Units,
  info: SeriesInfo,
): string {
  const toneFirst = projection.toneFirst && projection.transfer !== null;
  if (!givesColour(projection)) return mappingText(mapping, units, info);
  if (toneFirst) return `${mappingText(mapping, units, info)}, then classified`;
  return usesStatistics(mapping) ? `Colour, tone-mapped: ${operatorOf(mapping).name}` : 'Colour, not tone-mapped';
}

export const seriesName = ({ modality, seriesNumber, description }: SeriesInfo): string =>
  [modality === 'OT' && description ? '' : modality, seriesNumber === null ? '' : `#${seriesNumber}`, description]
    .filter(Boolean)
    .join(' ') || 'Series';

/** One of another study has its date first, where a narrow view does not cut it off. */
export const fusedName = (fused: SeriesInfo, { studyId }: SeriesInfo): string =>
  [fused.studyId !== studyId && fused.studyDate, seriesName(fused)].filter(Boolean).join(' ');

/** `time point 2 (30 s)`. */
export function timeName({ timeLabels }: SeriesInfo, time: number): string {
  const label = timeLabels.at(time)?.replace(/^(Time point|Volume) \d+$/, '');
  return `time point ${time + 1}${label ? ` (${label})` : ''}`;
}
