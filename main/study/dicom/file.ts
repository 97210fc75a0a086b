import { InputError } from '@core/errors';
import { withFile, type Bytes } from '../file-bytes';
import { LIMITS } from '../limits';
import { Dataset } from './dataset';
import { Framer, Overrun, vrAt, type Element, type Encoding } from './framing';
import { inflateDataset } from './inflate';
import { SYNTAX } from './syntaxes';

export interface DicomFile {
  meta: Dataset;
  /** Everything ahead of the pixel data. */
  dataset: Dataset;
  syntax: string;
  /** As its first element has it, whatever the syntax says. */
  encoding: Encoding;
  /** Its offsets, and all others, count in `bytes`: the file, or the inflated data set of a deflated one. */
  pixelData?: Element;
  datasetAt: number;
  bytes: Bytes;
  /** Where the deflated data set starts in the file. */
  deflatedAt?: number;
}

/** Most headers fit, so that most files cost one read. */
export const HEAD_BYTES = 16384;

/** Old files have no preamble: they start with the meta group, or with an element of group 0000 or 0008. */
export function dicomStart(head: Buffer): number | undefined {
  if (head.toString('latin1', 128, 132) === 'DICM') return 132;
  if (head.length < 16) return undefined;
  if (head.toString('latin1', 0, 4) === 'DICM') return 4;
  const [group, element] = [head.readUInt16LE(0), head.readUInt16LE(2)];
  if (group === 0x0800) return vrAt(head, 0) ? 0 : undefined;
  if (group === 0) return element === 0 && head.readUInt32LE(4) === 4 && head.readUInt16LE(12) === 0 ? 0 : undefined;
  const plausible = (group === 2 || group === 8) && element <= 0x70;
  return plausible && (vrAt(head, 0) || head.readUInt32LE(4) <= 256) ? 0 : undefined;
}

/** Frames the start of some bytes, and again with more of them for as long as that was too little. */
function frameStart<Result>(bytes: Bytes, head: Buffer, frame: (framer: Framer, whole: boolean) => Result): Result {
  for (;;) {
    try {
      return frame(new Framer(head), head.length >= bytes.size);
    } catch (error) {
      if (!(error instanceof Overrun) || error.needed > bytes.size || head.length >= bytes.size) throw error;
      if (error.needed > LIMITS.headerBytes) {
        throw new InputError(`the header is larger than ${LIMITS.headerBytes / 2 ** 20} MiB`);
      }
      head = bytes.read(0, Math.min(LIMITS.headerBytes, Math.max(4 * head.length, error.needed + HEAD_BYTES)));
    }
  }
}

export function parseDicom(file: Bytes, head = file.read(0, HEAD_BYTES)): DicomFile {
  const start = dicomStart(head);
  if (start === undefined) throw new InputError('not a DICOM file');
  const { meta, end } = frameStart(file, head, (framer, whole) => {
    const { elements, end } = framer.metaGroup(start);
    if (!whole && end + 8 > framer.bytes.length) throw new Overrun(end + 1);
    return { meta: new Dataset(framer, elements), end };
  });
  const syntax = meta.text('TransferSyntaxUID');
  const deflatedAt = syntax === SYNTAX.deflated ? end : undefined;
  const bytes = deflatedAt === undefined ? file : inflateDataset(file, end);
  const first = bytes === file ? end : 0;
  return frameStart(bytes, bytes === file ? head : bytes.read(0, HEAD_BYTES), (framer, whole) => {
    if (first + 8 > framer.bytes.length) throw new Overrun(first + 8);
    // The first element is trusted over the meta group, which may be absent or wrong about VRs.
    const explicit = vrAt(framer.bytes, first) !== undefined;
    const bigEndian = explicit && (syntax ? syntax === SYNTAX.bigEndian : framer.bytes.readUInt16BE(first) === 8);
    const encoding = { explicit, bigEndian };
    const { elements, pixelData } = framer.dataset(first, encoding);
    if (!pixelData && !whole) throw new Overrun(framer.bytes.length + 1);
    return {
      meta,
      dataset: new Dataset(framer, elements),
      syntax,
      encoding,
      pixelData,
      datasetAt: first,
      bytes,
      deflatedAt,
    };
  });
}

/** A file's header. Its pixels are not read. */
export const readDicom = (file: string, stamp?: string): Omit<DicomFile, 'bytes'> => withFile(file, parseDicom, stamp);
