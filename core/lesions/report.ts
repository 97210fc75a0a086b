import { toCsv } from '../csv';
import type { Table } from '../print/table';
import { patientText, type SeriesInfo } from '../study/series';
import { seriesName } from '../view/labels';
import { changeBetween, type Change, type Lesion, type Lesions } from './lesions';

const signed = (value: number, unit: string): string =>
  `${value < 0 ? '−' : value > 0 ? '+' : ''}${Math.abs(value).toFixed(1)}${unit}`;

const changeText = (change: Change | null, since: string): string[] =>
  change
    ? [
        `${signed(change.millimetres, ' mm')}${change.percent === null ? '' : ` (${signed(change.percent, '%')})`} from ${since}`,
      ]
    : [];

/** The study before this one with the smallest value. */
function nadirBefore(values: (number | null)[], study: number): number {
  const earlier = values.slice(0, study).map((value) => value ?? Infinity);
  return earlier.indexOf(Math.min(...earlier));
}

const changeLines = (studies: SeriesInfo[], values: (number | null)[], n: number): string[] => [
  ...changeText(changeBetween(studies, values, 0, n), 'first'),
  ...changeText(n > 1 ? changeBetween(studies, values, n - 1, n) : null, 'previous'),
];

function lesionLines({ studies }: Lesions, { measures, diameters }: Lesion, n: number): string[] {
  if (measures[n].length !== 1)
    return [measures[n].length > 1 ? `Measured ${measures[n].length} times` : 'Not measured'];
  const [{ long, short }] = measures[n];
  return [`${long.toFixed(1)} × ${short.toFixed(1)} mm`, ...changeLines(studies, diameters, n)];
}

function sumLines({ studies, sums }: Lesions, n: number): string[] {
  const [sum, nadir] = [sums[n], nadirBefore(sums, n)];
  if (sum === null) return ['Incomplete'];
  const fromNadir = n > 1 ? changeText(changeBetween(studies, sums, nadir, n), 'smallest') : [];
  return [`${sum.toFixed(1)} mm`, ...changeLines(studies, sums, n), ...fromNadir];
}

const isSummed = ({ measures }: Lesion): boolean => measures[0].length > 0;

/** As it stands on the screen and on a sheet. */
export function lesionTable(found: Lesions): Omit<Table, 'id'> {
  const { studies, lesions, uncalibrated } = found;
  const dates = new Set(studies.map(({ studyDate }) => studyDate));
  const joined = new Set(studies.map(({ patientKey }) => patientKey)).size > 1;
  const notes = [
    'Long × short axis. Changes and the sum are of the long axis, and for a lymph node of the short one. The sum is over the lesions of the first study. Only studies that are open are listed.',
    ...(studies.length > 1 && (dates.has('') || dates.size < studies.length)
      ? ['No change is given between studies of one day, or without a date.']
      : []),
    ...(uncalibrated > 0
      ? [`${uncalibrated} left out: their images have no one scale in the patient’s millimetres.`]
      : []),
  ];
  const head = studies.map((info) =>
    [info.studyDate || 'No date', info.modality, joined && patientText(info)].filter(Boolean).join('\n'),
  );
  const nameOf = (lesion: Lesion): string =>
    [lesion.name, lesion.node && 'Lymph node', !isSummed(lesion) && 'Not in the sum'].filter(Boolean).join('\n');
  return {
    wording: { title: 'Lesions', head: ['Lesion', ...head], notes },
    anonymousWording: {
      title: 'Lesions',
      head: ['Lesion', ...studies.map(({ modality }, n) => `Study ${n + 1}\n${modality}`)],
      notes,
    },
    rows: [
      ...lesions.map((lesion) => [nameOf(lesion), ...studies.map((_, n) => lesionLines(found, lesion, n).join('\n'))]),
      ['Sum', ...studies.map((_, n) => sumLines(found, n).join('\n'))],
    ],
    summed: true,
    plot: null,
  };
}

/** A row for each measure, and for each study's sum. It names the series but not the patient. */
export function lesionsAsCsv({ studies, lesions, sums }: Lesions): string {
  const changes = (values: (number | null)[], n: number): (number | null)[] =>
    [0, n - 1, nadirBefore(values, n)]
      .map((from) => changeBetween(studies, values, from, n))
      .flatMap((change) => [change?.millimetres ?? null, change?.percent ?? null]);
  return toCsv([
    [
      ...[
        'Lesion',
        'Kind',
        'Study',
        'Date',
        'Series',
        'Long axis (mm)',
        'Short axis (mm)',
        'Diameter (mm)',
        'In the sum',
      ],
      ...['first', 'previous', 'smallest'].flatMap((since) => [
        `Change from ${since} (mm)`,
        `Change from ${since} (%)`,
      ]),
    ],
    ...lesions.flatMap((lesion) =>
      lesion.measures.flatMap((some, n) =>
        some.map(({ info, long, short }) => [
          ...[lesion.name, lesion.node ? 'Lymph node' : 'Lesion', n + 1, info.studyDate, seriesName(info)],
          ...[long, short, lesion.diameters[n], isSummed(lesion) ? 'yes' : 'no', ...changes(lesion.diameters, n)],
        ]),
      ),
    ),
    ...studies.map(({ studyDate }, n) => [
      null,
      'Sum',
      n + 1,
      studyDate,
      null,
      null,
      null,
      sums[n],
      null,
      ...changes(sums, n),
    ]),
  ]);
}
