import dcmjs from 'dcmjs';
import { InputError } from '@core/errors';
import type { Element, Elements, Encoding, Framer } from './framing';
import { SYNTAX } from './syntaxes';

const { DicomMessage, DicomMetaDictionary, ReadBufferStream } = dcmjs.data;

// Its messages can quote a file's text, which may be a patient's name.
dcmjs.log.setLevel('silent');
dcmjs.log.getLogger('validation.dcmjs').setLevel('silent');

/** A keyword of the DICOM dictionary, or a tag such as 0x00100010. */
export type TagName = string | number;
export type Value = string | number;

const tagsByKeyword = new Map<string, number>();

function tagOf(name: TagName): number {
  if (typeof name === 'number') return name;
  let tag = tagsByKeyword.get(name);
  if (tag === undefined) {
    const entry = DicomMetaDictionary.nameMap[name];
    if (!entry) throw new Error(`${name} is no DICOM keyword.`);
    tagsByKeyword.set(name, (tag = parseInt(entry.tag.replace(/\W/g, ''), 16)));
  }
  return tag;
}

const syntaxOf = ({ explicit, bigEndian }: Encoding): string =>
  bigEndian ? SYNTAX.bigEndian : explicit ? SYNTAX.explicit : SYNTAX.implicit;

/** Some exporters write a decimal comma. Anything else that is no number gives NaN. */
const numberOf = (value: Value): number =>
  typeof value === 'number' ? value : value ? Number(value.replace(',', '.')) : NaN;

const FREE_TEXT_VRS = ['LT', 'ST', 'UT'];
const NO_VALUES: readonly Value[] = [];

/** Parses elements in one character set. A series' files mostly repeat each other, so it remembers short ones. */
class ValueParser {
  private readonly known = new Map<string, readonly Value[]>();

  constructor(
    private readonly decoder?: unknown,
    private readonly pixelRepresentation = 0,
  ) {}

  parse(bytes: Buffer, element: Element): readonly Value[] {
    if (element.end - element.start > 256) return this.parseAnew(bytes, element);
    const key = bytes.toString('latin1', element.start, element.end);
    let values = this.known.get(key);
    if (!values) {
      if (this.known.size > 4096) this.known.clear();
      this.known.set(key, (values = this.parseAnew(bytes, element)));
    }
    return values;
  }

  private parseAnew(bytes: Buffer, element: Element): readonly Value[] {
    if (element.undefinedLength || element.vr === 'SQ' || element.end === element.value) return NO_VALUES;
    try {
      const options = { forceStoreRaw: true, pixelRepresentation: this.pixelRepresentation };
      const { vr, rawValues } = DicomMessage._readTag(
        streamOf(bytes, element, this.decoder),
        syntaxOf(element),
        options,
      );
      // The raw values, because dcmjs would read the decimal string "0,5" as 5.
      return [rawValues].flat().flatMap((raw): Value[] => {
        if (typeof raw === 'number' || typeof raw === 'bigint') return [Number(raw)];
        // A private element without a VR is bytes to dcmjs; those that matter here hold text.
        const text = vr.type === 'UN' ? bytes.toString('latin1', element.value, element.end) : raw;
        if (typeof text !== 'string') return [];
        return (FREE_TEXT_VRS.includes(vr.type) ? [text] : text.split('\\')).map((part) =>
          part.replaceAll('\0', '').trim(),
        );
      });
    } catch {
      return NO_VALUES;
    }
  }
}

function streamOf(bytes: Buffer, { start, end }: Element, decoder?: unknown) {
  return new ReadBufferStream(bytes.buffer.slice(bytes.byteOffset + start, bytes.byteOffset + end), { decoder });
}

const SPECIFIC_CHARACTER_SET = 0x00080005;
const PIXEL_REPRESENTATION = 0x00280103;
const plainParser = new ValueParser();
const parsers = new Map<string, ValueParser>();

function parserFor(bytes: Buffer, elements: Elements): ValueParser {
  const characterSet = elements.get(SPECIFIC_CHARACTER_SET);
  const representation = elements.get(PIXEL_REPRESENTATION);
  const signed = representation && plainParser.parse(bytes, representation)[0] === 1 ? 1 : 0;
  const names = characterSet ? plainParser.parse(bytes, characterSet).join() : '';
  let parser = parsers.get(signed + names);
  if (!parser) {
    // Reading the character set leaves its decoder on the stream.
    const stream = characterSet && names ? streamOf(bytes, characterSet) : undefined;
    if (stream) DicomMessage._read(stream, syntaxOf(characterSet!), { ignoreErrors: true });
    // Latin-9 is the one character set that dcmjs lacks.
    const decoder = /^ISO[_ ](2022 )?IR 203$/.test(names) ? new TextDecoder('iso-8859-15') : stream?.decoder;
    if (parsers.size > 64) parsers.clear();
    parsers.set(signed + names, (parser = new ValueParser(decoder, signed)));
  }
  return parser;
}

/** A file's elements, or an item's, parsed on demand. What is absent or cannot be parsed is empty. */
export class Dataset {
  constructor(
    private readonly framer: Framer,
    readonly elements: Elements,
    private readonly parser = parserFor(framer.bytes, elements),
    private readonly fallback?: Dataset,
  ) {}

  /** These elements, overridden by those of some items of the same file. */
  overlaidWith(items: Dataset[]): Dataset {
    if (items.length === 0) return this;
    return new Dataset(this.framer, new Map(items.flatMap(({ elements }) => [...elements])), this.parser, this);
  }

  element(name: TagName): Element | undefined {
    return this.elements.get(tagOf(name)) ?? this.fallback?.element(name);
  }

  values(name: TagName): readonly Value[] {
    const element = this.element(name);
    return element ? this.parser.parse(this.framer.bytes, element) : NO_VALUES;
  }

  text(name: TagName): string {
    return this.values(name).join('\\');
  }

  /** Empty unless every value is a number. */
  numbers(name: TagName): number[] {
    const numbers = this.values(name).map(numberOf);
    return numbers.every(Number.isFinite) ? numbers : [];
  }

  number(name: TagName): number | undefined {
    const number = numberOf(this.values(name)[0] ?? NaN);
    return Number.isFinite(number) ? number : undefined;
  }

  items(name: TagName): Dataset[] {
    const element = this.element(name);
    if (!element) return [];
    const { bytes } = this.framer;
    let items: Elements[];
    try {
      items = this.framer.itemsOf(element);
    } catch {
      items = element.items ?? [];
    }
    const parserOf = (item: Elements) => (item.has(SPECIFIC_CHARACTER_SET) ? parserFor(bytes, item) : this.parser);
    return items.map((item) => new Dataset(this.framer, item, parserOf(item)));
  }

  /** As `items`, for a sequence of which no part may be passed over. It throws if one is damaged. */
  allItems(name: TagName): Dataset[] {
    const element = this.element(name);
    if (element) this.framer.itemsOf(element);
    if (element?.damaged) throw new InputError('a part of its content is damaged');
    return this.items(name);
  }

  item(name: TagName): Dataset | undefined {
    return this.items(name)[0];
  }

  /** The value as stored, not copied. */
  bytes(name: TagName): Buffer {
    const element = this.element(name);
    return this.framer.bytes.subarray(element?.value ?? 0, element?.end ?? 0);
  }

  /** The value as unsigned 16-bit words, whatever its VR. */
  words(name: TagName): Uint16Array {
    const bytes = this.bytes(name);
    const read = this.element(name)?.bigEndian ? 'readUInt16BE' : 'readUInt16LE';
    return Uint16Array.from({ length: bytes.length >> 1 }, (_, n) => bytes[read](2 * n));
  }
}
