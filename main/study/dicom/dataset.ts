import { InputError } from '@core/errors';
import { dcmjsValues, decoderMaker } from './dcmjs-values';
import { tagOfKeyword } from './dictionary';
import type { Element, Elements, Framer } from './framing';
import { plainValues, type Value } from './plain-values';

/** A keyword of the DICOM dictionary, or a tag such as 0x00100010. */
export type TagName = string | number;

const tagOf = (name: TagName): number => (typeof name === 'number' ? name : tagOfKeyword(name));

/** Some exporters write a decimal comma. Anything else that is no number gives NaN. */
const numberOf = (value: Value): number =>
  typeof value === 'number' ? value : value ? Number(value.replace(',', '.')) : NaN;

const NO_VALUES: readonly Value[] = [];

/** Parses elements in one character set. A series' files mostly repeat each other, so it remembers short ones. */
class ValueParser {
  private readonly known = new Map<string, readonly Value[]>();
  private decoder?: unknown;

  constructor(
    private readonly signed = false,
    private readonly makeDecoder?: () => unknown,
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
    return (
      plainValues(bytes, element, this.signed) ??
      dcmjsValues(bytes, element, this.signed, (this.decoder ??= this.makeDecoder?.()))
    );
  }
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
    const makeDecoder = characterSet && names ? decoderMaker(bytes, characterSet, names) : undefined;
    if (parsers.size > 64) parsers.clear();
    parsers.set(signed + names, (parser = new ValueParser(signed === 1, makeDecoder)));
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
