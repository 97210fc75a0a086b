// The content tree of a structured report or a key object selection (PS3.3 C.17.3), as text.
import type { Pixel } from '@core/documents/presentation';
import type { Report, ReportItem } from '@core/documents/report';
import { InputError } from '@core/errors';
import { formatValue } from '@core/numbers';
import { displayName } from '@core/study/series';
import type { Dataset } from '@main/study/dicom/dataset';
import { formatDate } from '@main/study/dicom/times';
import { LIMITS } from '@main/study/limits';
import { readReferences, type Reference } from './references';

/** As a worker gives it: its images are still named by their UIDs. */
export interface StoredItem extends Omit<ReportItem, 'children' | 'places'> {
  reference?: Reference & { pixel?: Pixel };
  children: StoredItem[];
}

export type StoredReport = Omit<Report, 'root'> & { root: StoredItem };

const codeValueOf = (code: Dataset): string =>
  code.text('CodeValue') || code.text('LongCodeValue') || code.text('URNCodeValue');

const meaningOf = (code: Dataset | undefined): string => (code ? code.text('CodeMeaning') || codeValueOf(code) : '');

export const conceptName = (item: Dataset): string => meaningOf(item.item('ConceptNameCodeSequence'));

const formatTime = (text: string): string => text.replace(/^(\d\d)(\d\d)(\d\d)?(\.\d*)?/, '$1:$2:$3').replace(/:$/, '');

const formatDateTime = (text: string): string =>
  formatDate(text) ? `${formatDate(text)} ${formatTime(text.slice(8))}`.trim() : text;

/** UCUM's plain codes are the usual symbols, and its others are read by their meanings. Of another scheme both stand. */
function unitOf(code: Dataset | undefined): string {
  const [symbol, meaning] = [code ? codeValueOf(code) : '', meaningOf(code)];
  if (code?.text('CodingSchemeDesignator') !== 'UCUM') return symbol === meaning ? meaning : `${meaning} [${symbol}]`;
  if (symbol === '1') return '';
  if (symbol === "[hnsf'U]") return 'HU';
  const isPlain = /^(%|[a-z]+[23]?(\/[a-z]+[23]?)*)$/i.test(symbol) && !/^(a|d|mo)$/.test(symbol);
  return isPlain ? symbol.replaceAll('2', '²').replaceAll('3', '³') : meaning;
}

/** The number stands with the very digits that its author wrote. */
function measurementOf(item: Dataset): string {
  const measured = item.item('MeasuredValueSequence');
  const qualifier = meaningOf(item.item('NumericValueQualifierCodeSequence'));
  const number = measured && (measured.text('NumericValue') || measured.text('FloatingPointValue'));
  if (!number) return qualifier || 'No value';
  const unit = unitOf(measured.item('MeasurementUnitsCodeSequence'));
  return [number, unit, qualifier && `(${qualifier})`].filter(Boolean).join(' ');
}

function shapeOf(item: Dataset, perPoint: number): string {
  const [kind, numbers] = [item.text('GraphicType').toLowerCase(), item.numbers('GraphicData')];
  const first = `(${numbers.slice(0, perPoint).map(formatValue).join(', ')})${perPoint === 3 ? ' mm' : ''}`;
  return `${kind} ${numbers.length > perPoint && kind !== 'circle' ? 'from' : 'at'} ${first}`;
}

const otherFile = (item: Dataset): string =>
  `Another file (${item.item('ReferencedSOPSequence')?.text('ReferencedSOPInstanceUID') ?? ''})`;

const VALUES = new Map<string, (item: Dataset) => string>(
  Object.entries({
    CONTAINER: () => '',
    IMAGE: () => '',
    TEXT: (item) => item.text('TextValue').replace(/\r\n?|\f/g, '\n'),
    CODE: (item) => meaningOf(item.item('ConceptCodeSequence')),
    NUM: measurementOf,
    PNAME: (item) => displayName(item.text('PersonName')),
    DATE: (item) => formatDate(item.text('Date')) || item.text('Date'),
    TIME: (item) => formatTime(item.text('Time')),
    DATETIME: (item) => formatDateTime(item.text('DateTime')),
    UIDREF: (item) => item.text('UID'),
    SCOORD: (item) => shapeOf(item, 2),
    SCOORD3D: (item) => shapeOf(item, 3),
    TCOORD: (item) =>
      ['ReferencedTimeOffsets', 'ReferencedSamplePositions', 'ReferencedDateTime']
        .flatMap((name) => item.values(name))
        .join(', '),
    COMPOSITE: otherFile,
    WAVEFORM: otherFile,
  } satisfies Record<string, (item: Dataset) => string>),
);

function valueOf(item: Dataset, type: string): string {
  const target = item.numbers('ReferencedContentItemIdentifier');
  if (!type && target.length > 0) return `See item ${target.join('.')}`;
  return VALUES.get(type)?.(item) ?? `Content that Halftone cannot show (${type || 'of no type'})`;
}

function roleOf(item: Dataset, type: string): ReportItem['role'] {
  if (type === 'IMAGE') return 'image';
  if (type === 'CONTAINER') return 'heading';
  if (item.text('RelationshipType') === 'HAS OBS CONTEXT' || type === 'UIDREF') return 'context';
  return type === 'NUM' ? 'measurement' : 'text';
}

/** A circle's first point is its centre. Its coordinates start at the corner of the first pixel. */
function middleOf(shape: Dataset): Pixel | undefined {
  const numbers = shape.numbers('GraphicData').slice(0, shape.text('GraphicType') === 'CIRCLE' ? 2 : undefined);
  const [x, y] = [0, 1].map((axis) => {
    const along = numbers.filter((_, n) => n % 2 === axis).sort((a, b) => a - b);
    return (along[0] + along[along.length - 1]) / 2 - 0.5;
  });
  return Number.isFinite(x + y) ? [x, y] : undefined;
}

function itemOf(item: Dataset, depth: number, count: { items: number }, pixel?: Pixel): StoredItem {
  if (depth > LIMITS.sequenceDepth) throw new InputError(`it is nested deeper than ${LIMITS.sequenceDepth}`);
  if (++count.items > LIMITS.reportItems) throw new InputError(`it has more than ${LIMITS.reportItems} items`);
  const type = item.text('ValueType');
  const reference = type === 'IMAGE' ? readReferences(item.items('ReferencedSOPSequence')).at(0) : undefined;
  const middle = type === 'SCOORD' ? middleOf(item) : undefined;
  return {
    role: roleOf(item, type),
    name: conceptName(item),
    value: valueOf(item, type),
    reference: reference && { ...reference, pixel },
    children: item.allItems('ContentSequence').map((child) => itemOf(child, depth + 1, count, middle)),
  };
}

export function readReport(dataset: Dataset): StoredReport {
  const cautions = [
    dataset.text('PreliminaryFlag') === 'PRELIMINARY' && 'Preliminary',
    dataset.text('CompletionFlag') === 'PARTIAL' && 'Not complete',
    dataset.text('VerificationFlag') === 'UNVERIFIED' && 'Not verified',
  ];
  const verifiers = dataset.items('VerifyingObserverSequence').map((item) => {
    const name = displayName(item.text('VerifyingObserverName'));
    const details = [item.text('VerifyingOrganization'), formatDateTime(item.text('VerificationDateTime'))];
    return `Verified by ${[name, ...details].filter(Boolean).join(' · ')}`;
  });
  const replaces = dataset.items('PredecessorDocumentsSequence').length > 0 && 'It follows an earlier version.';
  return {
    cautions: cautions.filter((caution) => typeof caution === 'string'),
    facts: [dataset.text('CompletionFlagDescription'), ...verifiers, replaces || ''].filter(Boolean),
    root: itemOf(dataset, 0, { items: 0 }),
  };
}
