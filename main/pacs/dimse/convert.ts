// For a node that does not take a file's own transfer syntax. Every value but compressed pixels keeps its bytes.
import { EXPLICIT, headOf } from '@main/share/elements';
import { vrOfTag } from '@main/study/dicom/dictionary';
import { encapsulatedRanges, readRanges } from '@main/study/dicom/frame-ranges';
import { Framer, ITEM, SEQUENCE_END, UNDEFINED_LENGTH, type Element, type Elements } from '@main/study/dicom/framing';
import { readPixelFormat } from '@main/study/dicom/pixel-format';
import { keepStoredBits } from '@main/study/dicom/stored-samples';
import { codecOf, isLossy, SYNTAX } from '@main/study/dicom/syntaxes';
import { SAMPLE_ARRAYS, type Samples } from '@main/study/samples';
import type { Instance } from '../instance';

const PIXEL_DATA = 0x7fe00010;
const IMPLICIT = { explicit: false, bigEndian: false };

const header = (tag: number, length: number): Buffer => headOf(tag, '', length, IMPLICIT);

/** Group lengths would no longer be true, and are retired (PS3.5 7.2). */
const withoutGroupLengths = (elements: Elements): Element[] => [...elements.values()].filter(({ tag }) => tag & 0xffff);

function implicitElements(framer: Framer, elements: Elements): Buffer[] {
  return withoutGroupLengths(elements).flatMap((element) => {
    const { tag, vr, value, end, undefinedLength } = element;
    if (undefinedLength && tag === PIXEL_DATA) throw new Error('An item holds compressed pixels.');
    if (vr !== 'SQ' && !undefinedLength) return [header(tag, end - value), framer.bytes.subarray(value, end)];
    const items = framer.itemsOf(element).map((item) => Buffer.concat(implicitElements(framer, item)));
    if (element.damaged) throw new Error('A sequence is damaged.');
    const content = Buffer.concat(items.flatMap((item) => [header(ITEM, item.length), item]));
    // Only an undefined length tells a reader without its VR that a private element is a sequence.
    if (vrOfTag(tag) === 'SQ') return [header(tag, content.length), content];
    return [header(tag, UNDEFINED_LENGTH), content, header(SEQUENCE_END, 0)];
  });
}

/** Grey images only: colour would need its Image Pixel module rewritten. A loss must be stated (PS3.3 C.7.6.1.1.5). */
async function decompressedPixels(
  { dicom, syntax }: Instance,
  pixelData: Element,
): Promise<{ pixels: Buffer; end: number }> {
  const { dataset, bytes } = dicom;
  const format = readPixelFormat(dataset, pixelData, syntax);
  const stated = dataset.text('LossyImageCompression');
  if (format.samplesPerPixel !== 1 || dataset.number('HighBit') !== format.bitsStored - 1)
    throw new Error('Its header would have to change.');
  if (isLossy(syntax, stated) && Number(stated) !== 1) throw new Error('Its loss would no longer show.');
  const { decompress } = await import('@main/study/dicom/codecs');
  const frames = encapsulatedRanges(bytes, pixelData, dataset.number('NumberOfFrames') ?? 1);
  const size = format.columns * format.rows;
  const all = new SAMPLE_ARRAYS[format.type](size * frames.length) as Samples;
  for (const [n, ranges] of frames.entries()) {
    const decoded = await decompress(readRanges(bytes, ranges), format);
    keepStoredBits(decoded.samples, decoded.format);
    all.set(decoded.samples.subarray(0, size), n * size);
  }
  const [offset, length] = frames.at(-1)!.at(-1)!;
  const pixels = Buffer.concat([Buffer.from(all.buffer)], all.byteLength + (all.byteLength % 2));
  return { pixels, end: offset + length + header(SEQUENCE_END, 0).length };
}

async function reencode(instance: Instance, explicit: boolean): Promise<Buffer> {
  const { dataset, pixelData, bytes } = instance.dicom;
  const framer = new Framer(bytes.read(0, bytes.size));
  const encode = (elements: Elements): Buffer[] =>
    explicit
      ? withoutGroupLengths(elements).map(({ start, end }) => framer.bytes.subarray(start, end))
      : implicitElements(framer, elements);
  if (!pixelData) return Buffer.concat(encode(dataset.elements));
  if (dataset.item('IconImageSequence')?.element(PIXEL_DATA)?.undefinedLength)
    throw new Error('Its icon is compressed.');
  const { pixels, end } = pixelData.undefinedLength
    ? await decompressedPixels(instance, pixelData)
    : { pixels: framer.bytes.subarray(pixelData.value, pixelData.end), end: pixelData.end };
  const vr = pixelData.undefinedLength || !pixelData.vr ? 'OW' : pixelData.vr;
  return Buffer.concat([
    // The rest of the pixels' group holds offsets into the compressed form.
    ...encode(new Map([...dataset.elements].filter(([tag]) => tag >>> 16 !== PIXEL_DATA >>> 16))),
    headOf(pixelData.tag, vr, pixels.length, explicit ? EXPLICIT : IMPLICIT),
    pixels,
    ...encode(framer.dataset(end, EXPLICIT).elements),
  ]);
}

/** The data set in explicit or implicit little endian; undefined where that could not be done faithfully. */
export async function convert(instance: Instance, target: string): Promise<Buffer | undefined> {
  const { syntax } = instance;
  if (syntax !== SYNTAX.explicit && syntax !== SYNTAX.deflated && !codecOf(syntax)) return undefined;
  return reencode(instance, target === SYNTAX.explicit).catch(() => undefined);
}
