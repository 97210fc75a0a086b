// What the index keeps of one file.
import path from 'node:path';
import v8 from 'node:v8';
import zlib from 'node:zlib';
import readerDigest from 'virtual:reader-digest';
import type { SeriesTags } from '@main/study/dicom/image';
import type { Findings } from '@main/study/findings';

/** What a file says of its study. `images` counts the frames that can be shown, other than a localizer's. */
export interface Member {
  tags: SeriesTags;
  dicom: boolean;
  instance: string;
  number: number;
  images: number;
}

export interface Entry {
  file: string;
  stamp: string;
  member?: Member;
  /** Packed. Of a file that is of no study, they say why it is skipped. */
  findings?: Uint8Array;
}

/** A release that reads headers differently must not be given what an earlier one made of them. */
export const entryStamp = (fileStamp: string): string => `${fileStamp}/${readerDigest}`;

/** As they would cross between threads. */
export const pack = (value: unknown): Uint8Array => zlib.deflateRawSync(v8.serialize(value), { level: 1 });

export const unpack = <Value>(bytes: Uint8Array): Value => v8.deserialize(zlib.inflateRawSync(bytes)) as Value;

export function dicomMember({ objects, frames }: Findings): Member | undefined {
  const object = objects.at(0);
  return (
    object && {
      tags: object.series,
      dicom: true,
      instance: object.instanceUid || path.basename(object.path),
      number: frames.at(0)?.instanceNumber ?? 0,
      images: frames.filter(({ localizer }) => !localizer).length,
    }
  );
}
