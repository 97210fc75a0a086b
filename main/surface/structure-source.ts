import { readFileSync } from 'node:fs';
import { InputError } from '@core/errors';
import { parseDicom, type DicomFile } from '@main/study/dicom/file';
import { bytesInMemory, causeOf } from '@main/study/file-bytes';
import type { ImageSlices } from './image-slices';
import type { LabelLayer } from './label-map';

/** What holds structures. `path` is its name in messages. */
export type StructureSource = { path: string } & (
  ({ kind: 'labels' } & LabelLayer) | { kind: 'rtstruct' | 'seg'; file: string; images?: ImageSlices[] }
);

export const openDicom = (file: string): DicomFile => parseDicom(bytesInMemory(readFileSync(file)));

/** Puts the file's name before the cause of any failure. */
export async function withPathInErrors<Result>(
  { path }: StructureSource,
  read: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}`);
  }
}
