import { isUtf8 } from 'node:buffer';
import { InputError } from '@core/errors';
import type { Bytes } from '../file-bytes';
import { LIMITS } from '../limits';

export interface Line {
  text: string;
  /** The offset of the next line; Infinity in UTF-16, which no voxels can follow. */
  end: number;
}

/** The lines at the start of a file, trimmed. An editor may have saved them with a byte-order mark, or as UTF-16. */
export function* linesOf(bytes: Buffer): Generator<Line, undefined> {
  const wide = ({ fffe: 'utf-16le', feff: 'utf-16be' } as Partial<Record<string, string>>)[bytes.toString('hex', 0, 2)];
  const text = wide ? new TextDecoder(wide).decode(bytes) : bytes.toString('latin1');
  // After a bare line feed, a carriage return would be a voxel; after a bare carriage return, a line feed would.
  const ending = /^[^\n]*\r[^\r\n]/.test(text.slice(0, 1024)) ? '\r' : '\n';
  for (let at = 0; at < text.length;) {
    const end = text.indexOf(ending, at) + 1 || text.length;
    // A line that is no UTF-8 comes from a Windows code page, most often the Western one.
    const line = wide || !isUtf8(bytes.subarray(at, end)) ? text.slice(at, end) : bytes.toString('utf8', at, end);
    yield { text: line.trim(), end: wide ? Infinity : end };
    at = end;
  }
}

export const headerLines = (file: Bytes): Generator<Line, undefined> => linesOf(file.read(0, LIMITS.textHeaderBytes));

/** A header's fields by name, in any case and with or without spaces. */
export class Fields {
  readonly entries: [string, string][] = [];
  private readonly values = new Map<string, string>();
  private static keyOf = (name: string): string => name.toLowerCase().replace(/\s/g, '');

  add(name: string, value: string): void {
    const earlier = this.text(name);
    if (earlier !== undefined && earlier !== value.trim())
      throw new InputError(`its header gives "${name.trim()}" twice`);
    this.entries.push([name.trim(), value.trim()]);
    this.values.set(Fields.keyOf(name), value.trim());
  }

  text(name: string): string | undefined {
    return this.values.get(Fields.keyOf(name));
  }

  needed(name: string): string {
    const text = this.text(name);
    if (!text) throw new InputError(`its header has no "${name}"`);
    return text;
  }

  /** Exactly `count` numbers, if the field is there. "nan" stands for one that is not known. */
  numbers(name: string, count: number): number[] | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const words = text.split(/\s+/);
    if (words.length !== count || !words.every((word) => isNumber(word) || /^nan$/i.test(word))) {
      throw this.invalid(
        name,
        count === 1 ? 'a number' : `${count} numbers with spaces between them and decimal points`,
      );
    }
    return words.map(Number);
  }

  number(name: string): number | undefined {
    return this.numbers(name, 1)?.[0];
  }

  invalid(name: string, expected: string): InputError {
    return new InputError(`"${name}" should be ${expected}, but is "${this.text(name)?.slice(0, 80) ?? ''}"`);
  }
}

export const isNumber = (word: string): boolean => /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(word);

/** The files that hold the voxels: one name, LIST and a name on each further line, or a pattern with its numbers. */
export function dataNames(value: string, rest: Iterable<Line>): string[] {
  if (/^LIST(\s+\dD?)?$/i.test(value)) {
    const names = Array.from(rest, ({ text }) => text).filter(Boolean);
    if (names.length === 0) throw new InputError('its list of data files is empty');
    return names;
  }
  const pattern = /^([^%]*)%(0?)(\d?)[di](\S*)\s+(\d+)\s+(\d+)(?:\s+(-?\d+))?(?:\s+\d)?$/.exec(value.slice(0, 4096));
  if (!pattern) return [value];
  const [, before, zero, width, after, first, last, step = '1'] = pattern;
  const count = Math.floor((Number(last) - Number(first)) / Number(step)) + 1;
  if (!(count >= 1 && count <= LIMITS.frames)) throw new InputError(`"${value}" names no sensible run of data files`);
  const numberText = (n: number): string =>
    String(Number(first) + n * Number(step)).padStart(Number(width), zero || ' ');
  return Array.from({ length: count }, (_, n) => before + numberText(n) + after);
}
