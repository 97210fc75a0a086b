import type { Dataset } from './dataset';
import { privateTag } from './private-tags';

const FIELD_BYTES = 84;
const NAME_BYTES = 64;
const ITEM_BYTES = 16;

const textAt = (bytes: Buffer, start: number, length: number): string =>
  bytes
    .toString('latin1', start, start + length)
    .split('\0', 1)[0]
    .trim();

/**
 * The numeric fields of Siemens' CSA image header in its SV10 layout: a count of fields, each a name and a count of
 * items, each a length and that much text, padded to four bytes. Reading stops where the bytes do.
 */
export function readCsaNumbers(tags: Dataset): Map<string, number[]> {
  const bytes = tags.bytes(privateTag(tags, 0x0029, /^SIEMENS CSA HEADER/i, 0x10));
  const fields = new Map<string, number[]>();
  if (bytes.length < 16 || textAt(bytes, 0, 4) !== 'SV10') return fields;
  for (let at = 16, left = bytes.readUInt32LE(8); left > 0 && at + FIELD_BYTES <= bytes.length; left--) {
    const [name, items] = [textAt(bytes, at, NAME_BYTES), bytes.readUInt32LE(at + 76)];
    const texts: string[] = [];
    at += FIELD_BYTES;
    for (let item = 0; item < items; item++) {
      const length = at + ITEM_BYTES <= bytes.length ? bytes.readUInt32LE(at + 4) : Infinity;
      if (at + ITEM_BYTES + length > bytes.length) return fields;
      texts.push(textAt(bytes, at + ITEM_BYTES, length));
      at += ITEM_BYTES + 4 * Math.ceil(length / 4);
    }
    const numbers = texts.filter(Boolean).map(Number);
    if (numbers.length > 0 && numbers.every(Number.isFinite)) fields.set(name, numbers);
  }
  return fields;
}

/** A header in that layout with these fields alone. */
export function encodeCsaNumbers(fields: [string, number[]][]): Buffer {
  const words = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);
  const padded = (text: string, length: number): Buffer => Buffer.from(text.padEnd(length, '\0'), 'latin1');
  const encoded = fields.flatMap(([name, numbers]) => [
    padded(name, NAME_BYTES),
    words(numbers.length),
    // The VR as text, and as Siemens' number for it.
    padded('DS', 4),
    words(3, numbers.length, 77),
    ...numbers.map(String).flatMap((text) => {
      const length = text.length + 1;
      return [words(length, length, 77, length), padded(text, 4 * Math.ceil(length / 4))];
    }),
  ]);
  return Buffer.concat([padded('SV10\x04\x03\x02\x01', 8), words(fields.length, 77), ...encoded]);
}
