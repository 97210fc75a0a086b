import { InputError } from '@core/errors';
import { LIMITS } from '../limits';

// Finds where elements begin and end (PS3.5 section 7), so that every length is checked before anything is allocated,
// and dcmjs is given only the elements that are asked for: one that it cannot parse then costs nothing else.

export interface Encoding {
  explicit: boolean;
  bigEndian: boolean;
}

export interface Element extends Encoding {
  tag: number;
  /** Empty where the encoding is implicit. */
  vr: string;
  /** Offsets of the tag, of the value and past the value. */
  start: number;
  value: number;
  end: number;
  undefinedLength: boolean;
  /** Found on first use, or at once where there is no other way to the end. */
  items?: Elements[];
  /** Whether some of its items' elements could not be found, and were stepped over. */
  damaged?: boolean;
}

export type Elements = Map<number, Element>;

export const ITEM = 0xfffee000;
const ITEM_END = 0xfffee00d;
export const SEQUENCE_END = 0xfffee0dd;
const SEQUENCE_END_BYTES = Buffer.from([0xfe, 0xff, 0xdd, 0xe0, 0, 0, 0, 0]);
export const UNDEFINED_LENGTH = 0xffffffff;
const PIXEL_TAGS = [0x7fe00008, 0x7fe00009, 0x7fe00010];

export const LONG_VRS = new Set('OB OD OF OL OV OW SQ SV UC UN UR UT UV'.split(' '));
const SHORT_VRS = 'AE AS AT CS DA DS DT FD FL IS LO LT PN SH SL SS ST TM UI UL US'.split(' ');
const VR_BY_CODE = new Map([...LONG_VRS, ...SHORT_VRS].map((vr) => [vr.charCodeAt(0) * 256 + vr.charCodeAt(1), vr]));

/** The VR of the element at an offset, if it has one. */
export const vrAt = (bytes: Buffer, at: number): string | undefined =>
  VR_BY_CODE.get(bytes[at + 4] * 256 + bytes[at + 5]);

/** The bytes end inside an element. Where they are only the start of a file, the caller can come back with more. */
export class Overrun extends InputError {
  constructor(readonly needed: number) {
    super('the header is cut short or corrupt');
  }
}

export class Framer {
  private elementCount = 0;

  constructor(readonly bytes: Buffer) {}

  /** The file meta group, whose own length field is too often wrong to be used. */
  metaGroup(start: number): { elements: Elements; end: number } {
    const elements: Elements = new Map();
    let at = start;
    while (at + 2 <= this.bytes.length && this.bytes.readUInt16LE(at) === 2) {
      const element = this.elementAt(at, this.bytes.length, { explicit: true, bigEndian: false });
      at = this.close(element, this.bytes.length, 0);
      elements.set(element.tag, element);
    }
    return { elements, end: at };
  }

  /** The top-level elements up to the pixel data, of which only the start is looked at. */
  dataset(start: number, encoding: Encoding): { elements: Elements; pixelData?: Element } {
    const elements: Elements = new Map();
    for (let at = start; at < this.bytes.length;) {
      const element = this.elementAt(at, this.bytes.length, encoding);
      if (PIXEL_TAGS.includes(element.tag)) return { elements, pixelData: element };
      at = this.close(element, this.bytes.length, 0);
      elements.set(element.tag, element);
    }
    return { elements };
  }

  itemsOf(element: Element): Elements[] {
    if (!element.items) this.readItems(element, element.end, 0);
    return element.items ?? [];
  }

  private uint16(at: number, bigEndian: boolean): number {
    const { bytes } = this;
    return bigEndian ? (bytes[at] << 8) | bytes[at + 1] : bytes[at] | (bytes[at + 1] << 8);
  }

  private elementAt(start: number, limit: number, { explicit, bigEndian }: Encoding): Element {
    if (start + 8 > limit) throw new Overrun(start + 8);
    if (++this.elementCount > LIMITS.elements) throw new InputError(`it has more than ${LIMITS.elements} elements`);
    const group = this.uint16(start, bigEndian);
    const tag = group * 65536 + this.uint16(start + 2, bigEndian);
    // Some writers put implicit elements into explicit files, mostly inside private sequences.
    const vr = (explicit && group !== 0xfffe && vrAt(this.bytes, start)) || '';
    const long = vr !== '' && LONG_VRS.has(vr);
    const value = start + (long ? 12 : 8);
    if (value > limit) throw new Overrun(value);
    const length =
      vr && !long
        ? this.uint16(value - 2, bigEndian)
        : this.bytes[bigEndian ? 'readUInt32BE' : 'readUInt32LE'](value - 4);
    const undefinedLength = length === UNDEFINED_LENGTH;
    return {
      tag,
      vr,
      explicit: vr !== '',
      bigEndian,
      start,
      value,
      end: value + length,
      undefinedLength,
      items: undefined,
    };
  }

  /** Settles an element's end, and gives the start of the next. */
  private close(element: Element, limit: number, depth: number): number {
    if (element.undefinedLength) element.end = this.readItems(element, limit, depth + 1);
    if (element.end > limit) throw new Overrun(element.end);
    return element.end;
  }

  private readItems(sequence: Element, limit: number, depth: number): number {
    if (depth > LIMITS.sequenceDepth)
      throw new InputError(`sequences are nested more than ${LIMITS.sequenceDepth} deep`);
    // PS3.5 6.2.2: inside UN, the encoding is implicit little-endian.
    const encoding = sequence.vr === 'UN' ? { explicit: false, bigEndian: false } : sequence;
    const holdsBytes = sequence.vr === 'OB' || sequence.vr === 'OW' || PIXEL_TAGS.includes(sequence.tag);
    sequence.items = [];
    let at = sequence.value;
    while (sequence.undefinedLength || at < limit) {
      const item = this.elementAt(at, limit, encoding);
      if (item.tag === SEQUENCE_END) return item.value;
      if (item.tag !== ITEM) {
        sequence.damaged = true;
        return sequence.undefinedLength ? this.skipToSequenceEnd(at, limit) : limit;
      }
      if (!item.undefinedLength && item.end > limit) throw new Overrun(item.end);
      at = holdsBytes ? item.end : this.readItem(item, encoding, sequence, limit, depth);
    }
    return at;
  }

  private readItem(item: Element, encoding: Encoding, sequence: Element, outerLimit: number, depth: number): number {
    const elements: Elements = new Map();
    sequence.items?.push(elements);
    const limit = item.undefinedLength ? outerLimit : item.end;
    try {
      for (let at = item.value; item.undefinedLength || at < limit;) {
        const element = this.elementAt(at, limit, encoding);
        if (element.tag === ITEM_END) return item.undefinedLength ? element.value : limit;
        at = this.close(element, limit, depth);
        elements.set(element.tag, element);
      }
    } catch (error) {
      // An item that states its length can be stepped over, whatever it holds.
      if (item.undefinedLength || !(error instanceof Overrun)) throw error;
      sequence.damaged = true;
    }
    return limit;
  }

  private skipToSequenceEnd(from: number, limit: number): number {
    const found = this.bytes.subarray(0, limit).indexOf(SEQUENCE_END_BYTES, from);
    if (found < 0) throw new Overrun(limit + 1);
    return found + SEQUENCE_END_BYTES.length;
  }
}
