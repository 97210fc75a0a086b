import { SHAPES } from '../annotations/shapes';
import { isPrior, newestAfter } from '../case/priors';
import { cautionsOf } from '../illustration/cautions';
import { legendEntries } from '../illustration/legend';
import { isSeen, type SceneObject } from '../illustration/scene';
import { intervalText } from '../study/dates';
import { patientText, type SeriesInfo } from '../study/series';
import { listed } from '../text';
import { sourceIds } from '../surface/source-ids';
import { controlsText } from '../tone/describe';
import { operatorOf } from '../tone/mapping';
import { lineOf } from '../vessel/line';
import { CURVED_NOTICE, curvedText } from '../vessel/report';
import { curvedLetters, unfold } from '../vessel/unfold';
import { tintedIn, type Contents } from '../view/contents';
import { imageText } from '../view/image-text';
import { displayText, edgeLetters, mappingText, patientLetters, seriesName, timeName, viewLines } from '../view/labels';
import { lengthUnit, unitsOf } from '../view/units';
import type { View } from '../view/view';
import { viewWarnings } from '../view/warnings';
import type { Figure } from './figure';
import { redactor } from './identity';
import { objectName, objectText, type Open } from './object-text';
import { seriesIdOf, type Cell, type Sheet, type Snapshot, type Subject } from './sheet';
import type { Treatment } from './toner';

/** What drawing a small copy of a cell's picture has shown. */
export interface Trial extends Pick<Figure, 'legend'> {
  /** As it is printed, which in black and white is not as it was added. */
  subject: Subject;
  contents: Contents;
  treatment: Treatment;
  readWarnings: string[];
  notices: string[];
  /** Of an illustration's objects, in millilitres, by their ids. */
  volumes?: Record<string, number | null>;
}

/** The series and attachments that a picture is made from. */
function needsOf(subject: Subject): string[] {
  if (subject.kind !== 'scene')
    return [subject.view.seriesId, subject.view.fusion?.seriesId ?? [], subject.view.presentation?.id ?? []].flat();
  return [subject.seriesId, ...subject.scene.objects.filter(isSeen).flatMap(({ recipe }) => sourceIds(recipe.source))];
}

/** Why a cell cannot be printed, if it cannot. */
export function problemOf({ subject }: Pick<Cell, 'subject'>, { series, attachments }: Open): string | undefined {
  return needsOf(subject).every((id) => [...series, ...attachments].some((member) => member.id === id))
    ? undefined
    : 'A series or file that this cell shows is not open in this patient’s case. Open it, or remove the cell.';
}

/** True size needs one scale for the whole picture, in millimetres. */
export function canBeTrueSize(subject: Subject, series: SeriesInfo[]): boolean {
  const perspective = subject.kind === 'view' && subject.view.camera.eyeDistance;
  return !perspective && series.find(({ id }) => id === seriesIdOf(subject))?.calibration !== 'none';
}

function mappingLine(view: View, preferSuv: boolean, info: SeriesInfo, fused: SeriesInfo | undefined): string {
  const { mapping, comparison, fusion } = view;
  const units = unitsOf(info, preferSuv);
  const other = comparison && displayText({ ...view, mapping: comparison.mapping }, units, info);
  return [
    displayText(view, units, info),
    !operatorOf(mapping).isWindow && controlsText(mapping),
    comparison && `${comparison.kind === 'wipe' ? 'left of the line:' : 'minus'} ${other}`,
    !comparison &&
      fusion &&
      fused &&
      `${fused.modality} over it: ${mappingText(fusion.mapping, unitsOf(fused, preferSuv), fused)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

const [MOST_NAMED, MOST_REGION_LINES] = [6, 4];

const TREATMENT_NOTES: Record<Treatment, string> = {
  none: '',
  grey: '',
  negative: ' · printed as a negative',
  deepened: ' · printed in greys',
};

/** A cell as the layout takes it. Without a `trial` it has a problem, which is given in its place. */
export function figureOf(
  cell: Snapshot & Pick<Cell, 'id' | 'drawn' | 'framing' | 'annotated'>,
  trial: Trial | string,
  sheet: Pick<Sheet, 'studyId' | 'anonymous' | 'blackAndWhite'>,
  open: Open,
): Figure {
  const { series } = open;
  const { id, size, drawn, subject } = cell;
  const { anonymous, blackAndWhite } = sheet;
  const redact = anonymous ? redactor([...series, ...open.attachments]) : (text: string) => text;
  const info = series.find((candidate) => candidate.id === seriesIdOf(subject));
  const { camera } = subject.kind === 'scene' ? subject.scene : subject.view;
  const figure: Figure = {
    id,
    size,
    drawn,
    camera,
    lines: [],
    warnings: [],
    legend: null,
    objects: [],
    dark: false,
    caption: redact(cell.caption),
    framing: cell.framing === 'true' && !canBeTrueSize(subject, series) ? 'view' : cell.framing,
    unit: info ? lengthUnit(info) : 'mm',
    letters: info ? edgeLetters(info, camera) : patientLetters(camera),
    annotations: cell.annotated
      ? cell.annotations.map((item) => ({
          ...item,
          text: item.text.map((line) => (line === item.annotation.label ? redact(line) : line)),
        }))
      : [],
    outlines: cell.annotated
      ? cell.outlines.map((item) => (blackAndWhite ? { ...item, colour: '#000000' } : item))
      : [],
  };
  if (typeof trial === 'string') return { ...figure, framing: 'view', problem: trial };

  const nameOf = (some: SeriesInfo): string => seriesName(anonymous ? { ...some, description: '' } : some);
  const { lines, warnings } = figure;
  if (trial.subject.kind === 'scene') {
    const { scene } = trial.subject;
    const redaction = anonymous && redact;
    const textOf = (object: SceneObject): string =>
      objectText(object, open, redaction, figure.unit === 'mm' ? trial.volumes?.[object.id] : null);
    lines.push('Illustration', 'Processed surfaces');
    if (!scene.legend) lines.push(...scene.objects.filter(isSeen).slice(0, MOST_NAMED).map(textOf));
    const unnamed = scene.legend ? 0 : scene.objects.filter(isSeen).length - MOST_NAMED;
    if (unnamed > 0) lines.push(`And ${unnamed} more`);
    figure.objects = legendEntries(scene).map(({ object, swatches }) => ({
      name: objectName(object, series, redaction),
      text: textOf(object),
      swatches,
    }));
    warnings.push(...cautionsOf(scene, (object) => objectName(object, series, redaction)));
  } else if (info && trial.subject.kind === 'curved') {
    const { view, preferSuv, points, unfolding, name, findings, cautions } = trial.subject;
    const line = lineOf(points);
    figure.letters = info.positioned ? curvedLetters(line, unfold(line, unfolding)) : null;
    lines.push(
      [redact(name), ...findings].join(' · '),
      [nameOf(info), info.timepoints > 1 ? timeName(info, view.time) : [], curvedText(unfolding, view.projection)]
        .flat()
        .join(' · '),
      mappingLine(view, preferSuv, info, undefined) + TREATMENT_NOTES[trial.treatment],
    );
    warnings.push(
      CURVED_NOTICE,
      ...cautions,
      ...viewWarnings({ ...view, plane: '3d' }, info, undefined, trial.readWarnings),
    );
  } else if (info) {
    const { view, preferSuv } = trial.subject;
    const fused = series.find((candidate) => candidate.id === view.fusion?.seriesId);
    const [source, place] = [
      fused ? `${nameOf(info)} + ${isPrior(series, fused) ? 'PRIOR ' : ''}${nameOf(fused)}` : nameOf(info),
      viewLines(info, view),
    ];
    // The plane or the kind of projection says most, and so comes first.
    lines.push(place[view.plane !== '3d' && info.positioned ? 1 : 0] ?? '3D');
    lines.push(
      [source, imageText(info, view).side, ...place.filter((text) => text !== lines[0])].filter(Boolean).join(' · '),
    );
    lines.push(mappingLine(view, preferSuv, info, fused) + TREATMENT_NOTES[trial.treatment]);
    warnings.push(...viewWarnings(view, info, fused, trial.readWarnings), ...trial.notices);
    const tinted = tintedIn(view, trial.contents).map(({ name }) => redact(name));
    if (tinted.length > 0) lines.push(`Segments: ${listed(tinted, MOST_NAMED)}`);
    if (view.comparison?.kind === 'difference' && blackAndWhite)
      warnings.push('Greys do not show the sign of the difference');
    if (view.comparison?.kind === 'wipe') figure.wipeAt = view.comparison.at;
  }
  // A region's numbers would cover the anatomy, so they go under the picture while there is room.
  const regions = figure.annotations.filter(({ annotation }) => SHAPES[annotation.kind].region);
  for (const region of regions.slice(0, MOST_REGION_LINES)) {
    lines.push(`${region.text[0]}: ${region.text.slice(1).join(' · ')}`);
    region.text = region.text.slice(0, 1);
  }
  if (figure.outlines.length > 0)
    lines.push(
      anonymous
        ? 'With outlines'
        : `Outlines: ${listed(
            figure.outlines.map(({ name }) => name),
            MOST_NAMED,
          )}`,
    );
  const newest = info && newestAfter(series, info);
  if (newest)
    warnings.unshift(
      anonymous
        ? `PRIOR: ${intervalText(info, newest)} before the newest study`
        : `PRIOR of ${info.studyDate}: ${intervalText(info, newest)} before the study of ${newest.studyDate}`,
    );
  else if (info && info.studyId !== sheet.studyId)
    warnings.unshift(anonymous || !info.studyDate ? 'From another study' : `From the study of ${info.studyDate}`);
  const heads = series.find(({ studyId }) => studyId === sheet.studyId);
  if (info && heads && info.patientKey !== heads.patientKey && info.format === 'dicom' && !anonymous)
    warnings.unshift(`From the record of ${patientText(info)}`);
  if (!info) warnings.push('The mesh’s coordinates are taken as the patient’s, in millimetres');
  if (!figure.letters) warnings.push('The file gives no orientation');
  if (info?.calibration === 'calibrated') lines.push('Scale by the file’s calibration');
  // The screen sets the parts of a line apart by two spaces.
  return {
    ...figure,
    lines: lines.map((text) => text.replaceAll('  ', ', ')),
    legend: trial.legend,
    dark: (subject.kind !== 'scene' || subject.scene.shading.ground === 'dark') && !blackAndWhite,
  };
}
