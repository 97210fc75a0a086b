import { inflateRawSync } from 'node:zlib';
import { InputError } from '@core/errors';
import { decompress } from '@main/study/dicom/codecs';
import type { DicomFile } from '@main/study/dicom/file';
import { encapsulatedRanges, frameRanges, readRanges } from '@main/study/dicom/frame-ranges';
import type { PixelFormat } from '@main/study/dicom/image';
import { readPixelFormat } from '@main/study/dicom/pixel-format';
import { codecOf, SYNTAX, type Codec } from '@main/study/dicom/syntaxes';
import { samplesOf } from '@main/study/samples';

const corrupt = (): InputError => new InputError('the compressed pixels are corrupt.');

function unpackBits(bytes: ArrayLike<number>, first: number, count: number): Uint8Array {
  const values = new Uint8Array(count);
  for (let at = 0, bit = first; at < count; at++, bit++) values[at] = (bytes[Math.floor(bit / 8)] >> (bit % 8)) & 1;
  return values;
}

/** PS3.5 A.4.13. */
function inflateFrame(stored: Buffer, length: number): Uint8Array {
  let bytes: Buffer;
  try {
    bytes = inflateRawSync(stored, { maxOutputLength: length + 1 });
  } catch {
    throw corrupt();
  }
  if (bytes.length < length) throw corrupt();
  return new Uint8Array(bytes);
}

const byteFormat = (codec: Codec, columns: number, rows: number): PixelFormat => ({
  ...{ codec, columns, rows, type: 'uint8', bitsStored: 8, lowBit: 0, samplesPerPixel: 1 },
  ...{ photometric: 'MONOCHROME2', bigEndian: false, swappedPairs: false, planar: false },
});

const RLE_HEADER_BYTES = 64;

/** The number of bytes that a frame of one RLE segment decodes to (PS3.5 G.3.2). */
function rleLength(stored: Buffer): number {
  let length = 0;
  for (let at = RLE_HEADER_BYTES; at + 1 < stored.length;) {
    const code = stored.readInt8(at);
    if (code > -128) length += 1 + Math.abs(code);
    at += code === -128 ? 1 : code < 0 ? 2 : code + 2;
  }
  return length;
}

async function decompressBits(stored: Buffer, codec: Codec, columns: number, rows: number): Promise<ArrayLike<number>> {
  const [area, packed] = [columns * rows, Math.ceil((columns * rows) / 8)];
  // Writers differ on whether RLE holds a pixel in each byte, or eight.
  const length = codec === 'rle' ? rleLength(stored) : area;
  if (length >= area) return (await decompress(stored, byteFormat(codec, columns, rows))).samples;
  if (length < packed || length > packed + 1) throw corrupt();
  return unpackBits((await decompress(stored, byteFormat(codec, packed, 1))).samples, 0, area);
}

/** Reads the stored values of a segmentation's frames. */
export function frameReader(
  { dataset, pixelData, bytes, syntax }: DicomFile,
  frames: number,
  [columns, rows]: [number, number],
): (frame: number) => ArrayLike<number> | Promise<ArrayLike<number>> {
  if (!pixelData) throw new InputError('it has no pixels.');
  const [area, bits] = [columns * rows, dataset.number('BitsAllocated')];
  if (pixelData.undefinedLength && syntax === SYNTAX.deflatedFrames) {
    if (bits !== 1 && bits !== 8 && bits !== 16) throw new InputError('its pixels have neither 1, 8 nor 16 bits.');
    const ranges = encapsulatedRanges(bytes, pixelData, frames);
    return (frame) => {
      const plain = inflateFrame(readRanges(bytes, ranges[frame]), Math.ceil((area * bits) / 8));
      return bits === 1 ? unpackBits(plain, 0, area) : samplesOf(plain, `uint${bits}`);
    };
  }
  if (bits !== 1) {
    const format = readPixelFormat(dataset, pixelData, syntax);
    const ranges = frameRanges(bytes, pixelData, format, frames);
    return async (frame) => {
      const stored = readRanges(bytes, ranges[frame]);
      return format.codec
        ? (await decompress(stored, format)).samples
        : samplesOf(stored, format.type, format.bigEndian);
    };
  }
  if (pixelData.undefinedLength) {
    const codec = codecOf(syntax);
    if (!codec) throw new InputError(`the transfer syntax ${syntax} is not supported.`);
    const ranges = encapsulatedRanges(bytes, pixelData, frames);
    return (frame) => decompressBits(readRanges(bytes, ranges[frame]), codec, columns, rows);
  }
  const length = Math.ceil((frames * area) / 8);
  if (length > Math.min(pixelData.end, bytes.size) - pixelData.value) throw new InputError('the file is cut short.');
  // The frames' bits follow each other without padding (PS3.5 8.1.1).
  const stored = bytes.read(pixelData.value, length);
  return (frame) => unpackBits(stored, frame * area, area);
}
