// Puts tags and lengths round values that are already bytes (PS3.5 section 7). dcmjs would parse each value and write
// it anew, which changes numbers' digits and cannot keep a file's own character set.
import { tagOfKeyword, vrOfTag } from '@main/study/dicom/dictionary';
import { ITEM, LONG_VRS, type Encoding } from '@main/study/dicom/framing';
import { IMPLEMENTATION } from '@main/study/dicom/syntaxes';

export const EXPLICIT: Encoding = { explicit: true, bigEndian: false };

/** By keyword: text in UTF-8, bytes, or the items of a sequence. */
export interface Tags {
  [keyword: string]: string | Uint8Array | Tags[];
}

/** What stands ahead of a value of this length. Items and delimiters have no VR. */
export function headOf(tag: number, vr: string, length: number, { explicit, bigEndian }: Encoding): Buffer {
  const stated =
    explicit && vr !== '' ? (/^[A-Z]{2}$/.test(vr) && (LONG_VRS.has(vr) || length < 65536) ? vr : 'UN') : '';
  const head = Buffer.alloc(LONG_VRS.has(stated) ? 12 : 8);
  const put = (value: number, at: number, bytes: number) =>
    head[bigEndian ? 'writeUIntBE' : 'writeUIntLE'](value, at, bytes);
  put(tag >>> 16, 0, 2);
  put(tag & 0xffff, 2, 2);
  head.write(stated, 4, 'latin1');
  if (stated && !LONG_VRS.has(stated)) put(length, 6, 2);
  else put(length, head.length - 4, 4);
  return head;
}

export function encodeElement(tag: number, vr: string, value: Uint8Array | string, encoding: Encoding): Buffer {
  const bytes = typeof value === 'string' ? Buffer.from(value) : value;
  const padding = Buffer.alloc(bytes.length % 2, /^(UI|O.|UN)$/.test(vr) ? 0 : ' ');
  return Buffer.concat([headOf(tag, vr, bytes.length + padding.length, encoding), bytes, padding]);
}

export const encodeItem = (elements: Uint8Array, encoding: Encoding): Buffer =>
  encodeElement(ITEM, '', elements, encoding);

export const encodeSequence = (tag: number, items: Uint8Array[], encoding: Encoding): Buffer =>
  encodeElement(tag, 'SQ', Buffer.concat(items.map((item) => encodeItem(item, encoding))), encoding);

/** Encoded elements by their tags, joined in the order that DICOM asks for. */
export const joinElements = (elements: Iterable<[number, Buffer]>): Buffer =>
  Buffer.concat([...elements].sort(([a], [b]) => a - b).map(([, bytes]) => bytes));

export function elementsOf(tags: Tags, encoding: Encoding): [number, Buffer][] {
  return Object.entries(tags).map(([keyword, value]) => {
    const tag = tagOfKeyword(keyword);
    // The dictionary's `up` is an offset in a DICOMDIR.
    if (!Array.isArray(value))
      return [tag, encodeElement(tag, vrOfTag(tag)?.replace('up', 'UL') ?? 'UN', value, encoding)];
    return [
      tag,
      encodeSequence(
        tag,
        value.map((item) => encodeTags(item, encoding)),
        encoding,
      ),
    ];
  });
}

export const encodeTags = (tags: Tags, encoding = EXPLICIT): Buffer => joinElements(elementsOf(tags, encoding));

export function unsigned(value: number, bytes: 2 | 4): Buffer {
  const encoded = Buffer.alloc(bytes);
  encoded.writeUIntLE(value, 0, bytes);
  return encoded;
}

/** An empty preamble and the file meta group (PS3.10 7.1). */
export function fileStart(sopClass: string, instanceUid: string, syntax: string): Buffer {
  const meta = encodeTags({
    FileMetaInformationVersion: Uint8Array.of(0, 1),
    MediaStorageSOPClassUID: sopClass,
    MediaStorageSOPInstanceUID: instanceUid,
    TransferSyntaxUID: syntax,
    ImplementationClassUID: IMPLEMENTATION,
  });
  const length = encodeTags({ FileMetaInformationGroupLength: unsigned(meta.length, 4) });
  return Buffer.concat([Buffer.alloc(128), Buffer.from('DICM'), length, meta]);
}
