// The private elements that values and geometry depend on, and that hold nothing but numbers or a time. They are what
// pet-tags.ts, mr-tags.ts and mosaic.ts read.
import type { Dataset } from '@main/study/dicom/dataset';
import type { Encoding } from '@main/study/dicom/framing';
import { privateTag } from '@main/study/dicom/private-tags';
import { encodeCsaNumbers, readCsaNumbers } from '@main/study/dicom/siemens-csa';
import { encodeElement, encodeSequence, joinElements } from './elements';

/** `maker` stands in for a creator that an earlier anonymiser has removed. */
const BLOCKS: { group: number; creator: string; maker?: RegExp; elements: Record<number, string> }[] = [
  { group: 0x7053, creator: 'Philips PET Private Group', maker: /philips/i, elements: { 0x00: 'DS', 0x09: 'DS' } },
  { group: 0x0071, creator: 'SIEMENS MED PT', maker: /siemens|^CPS|^CTI/i, elements: { 0x22: 'DT' } },
  { group: 0x0009, creator: 'GEMS_PETD_01', maker: /^GE\b|^GEMS/i, elements: { 0x0d: 'DT' } },
  { group: 0x0019, creator: 'SIEMENS MR HEADER', elements: { 0x0a: 'US', 0x0c: 'IS', 0x0e: 'FD' } },
  { group: 0x0029, creator: 'SIEMENS CSA HEADER', elements: { 0x10: 'OB' } },
  { group: 0x2001, creator: 'Philips Imaging DD 001', elements: { 0x03: 'FL', 0x08: 'IS' } },
  { group: 0x2005, creator: 'Philips MR Imaging DD 001', elements: { 0xb0: 'FL', 0xb1: 'FL', 0xb2: 'FL' } },
  { group: 0x2005, creator: 'Philips MR Imaging DD 005', elements: { 0x0f: 'SQ', 0x12: 'IS', 0x13: 'IS', 0x29: 'CS' } },
  { group: 0x2005, creator: 'Philips MR Imaging DD 006', elements: { 0x96: 'IS' } },
  { group: 0x0043, creator: 'GEMS_PARM_01', elements: { 0x39: 'IS' } },
  { group: 0x0019, creator: 'GEMS_ACQU_01', elements: { 0xbb: 'DS', 0xbc: 'DS', 0xbd: 'DS' } },
  { group: 0x0065, creator: 'Image Private Header', elements: { 0x09: 'FD', 0x37: 'FD' } },
];

const CSA_FIELDS = ['NumberOfImagesInMosaic', 'SliceNormalVector', 'B_value', 'DiffusionGradientDirection'];

/** Three numbers at most. */
const MOST_BINARY_BYTES = 24;

export const isNumberText = (bytes: Buffer): boolean => /^[\d\s\\.,:eE+\-\0]*$/.test(bytes.toString('latin1'));

interface Context {
  encoding: Encoding;
  manufacturer: string;
  shift(text: string): string | undefined;
}

function safeValue(dataset: Dataset, tag: number, vr: string, context: Context): Buffer | string | undefined {
  const bytes = dataset.bytes(tag);
  if (vr === 'DT') return context.shift(dataset.text(tag));
  if (vr === 'CS') return /^(LABEL|CONTROL)$/.exec(dataset.text(tag))?.[0];
  if (vr === 'DS' || vr === 'IS') return isNumberText(bytes) ? bytes : undefined;
  if (vr !== 'OB') return bytes.length <= MOST_BINARY_BYTES ? bytes : undefined;
  const fields = [...readCsaNumbers(dataset)].filter(([name]) => CSA_FIELDS.includes(name));
  return fields.length > 0 ? encodeCsaNumbers(fields) : undefined;
}

/** A data set's safe private elements, with their creators. */
export function safePrivateElements(dataset: Dataset, context: Context): [number, Buffer][] {
  const { encoding, manufacturer } = context;
  const kept = new Map<number, Buffer>();
  for (const { group, creator, maker, elements } of BLOCKS) {
    const first = privateTag(dataset, group, new RegExp(`^${creator}$`, 'i'), 0, maker?.test(manufacturer));
    if (first < 0) continue;
    const creatorTag = group * 65536 + ((first & 0xffff) >> 8);
    for (const [offset, vr] of Object.entries(elements)) {
      const tag = first + Number(offset);
      const element = dataset.element(tag);
      if (!element) continue;
      if (vr === 'SQ') {
        const items = dataset.items(tag).map((item) => joinElements(safePrivateElements(item, context)));
        kept.set(tag, encodeSequence(tag, items, encoding));
      } else {
        const value = safeValue(dataset, tag, vr, context);
        if (value === undefined) continue;
        kept.set(tag, encodeElement(tag, element.vr || vr, value, encoding));
      }
      kept.set(creatorTag, encodeElement(creatorTag, 'LO', creator, encoding));
    }
  }
  return [...kept];
}
