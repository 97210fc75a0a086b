import { InputError } from '@core/errors';
import type { TagRow } from '@core/study/series';
import { causeOf } from '../file-bytes';
import { LIMITS } from '../limits';
import type { Dataset } from './dataset';
import { dcmjs } from './dcmjs-values';
import { readDicom } from './file';
import type { Element } from './framing';
import type { FramePixels } from './image';

const MOST_ROWS = 20_000;
const MOST_CHARACTERS = 1024;
const PER_FRAME_GROUPS = 0x52009230;
const ITEM_BYTES = Buffer.from([0xfe, 0xff, 0x00, 0xe0]);

function tagText(tag: number): string {
  const digits = tag.toString(16).toUpperCase().padStart(8, '0');
  return `(${digits.slice(0, 4)},${digits.slice(4)})`;
}

function rowOf({ tag, vr, end, value, undefinedLength }: Element, depth: number): TagRow {
  const isPrivate = (tag >>> 16) % 2 === 1;
  const entry = isPrivate ? undefined : dcmjs().DicomMetaDictionary.dictionary[tagText(tag)];
  const name =
    entry?.name.replace(/^RETIRED_/, '') ??
    (!isPrivate ? 'Unknown' : (tag & 0xffff) < 0x100 ? 'PrivateCreator' : 'Private');
  const known = entry && /^[A-Z]{2}$/.test(entry.vr) ? entry.vr : 'UN';
  return {
    depth,
    tag: tagText(tag),
    name,
    vr: vr || known,
    value: undefinedLength ? 'encapsulated' : `${end - value} bytes`,
  };
}

function addRows(dataset: Dataset, depth: number, frame: number, rows: TagRow[]): void {
  for (const element of dataset.elements.values()) {
    if (rows.length >= MOST_ROWS) return;
    const row = rowOf(element, depth);
    const bytes = dataset.bytes(element.tag);
    rows.push(row);
    if (row.vr === 'SQ' || (row.vr === 'UN' && bytes.subarray(0, 4).equals(ITEM_BYTES))) {
      const items = depth < 2 * LIMITS.sequenceDepth ? dataset.items(element.tag) : [];
      row.value = items.length === 1 ? '1 item' : `${items.length} items`;
      items.forEach((item, n) => {
        // Thousands of other frames' groups would bury this one's.
        if ((element.tag === PER_FRAME_GROUPS && n !== frame) || rows.length >= MOST_ROWS) return;
        rows.push({ depth: depth + 1, tag: '', name: `Item ${n + 1}`, vr: '', value: '' });
        addRows(item, depth + 2, frame, rows);
      });
    } else if (!row.vr.startsWith('O') && bytes.length <= 64 * MOST_CHARACTERS) {
      const text = row.vr === 'AT' ? dataset.numbers(element.tag).map(tagText).join('\\') : dataset.text(element.tag);
      const isBinary = row.vr === 'UN' && (/[^ -~]/.test(text) || bytes.subarray(0, -1).includes(0));
      if (!isBinary) row.value = text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
    }
  }
}

export default function listTags({ file, path, stamp, index }: FramePixels): TagRow[] {
  try {
    const { meta, dataset, pixelData } = readDicom(file, stamp);
    const rows: TagRow[] = [];
    for (const part of [meta, dataset]) addRows(part, 0, index, rows);
    if (rows.length >= MOST_ROWS) rows.push({ depth: 0, tag: '', name: 'The rest is not shown', vr: '', value: '' });
    return pixelData ? [...rows, rowOf(pixelData, 0)] : rows;
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}.`);
  }
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'list-tags': typeof listTags;
  }
}
