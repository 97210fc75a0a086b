import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import { decode, encode } from '@core/api/wire';
import { InputError } from '@core/errors';
import { withoutMinima, type Detail, type PackedView } from '@core/layers/layers';
import { writePrivateFile } from '@main/store/private-file';
import type { BuiltView } from './build-view';

/** Of a database's manifest and of its views. */
export const LAYERS_VERSION = 1;

const DIGEST_BYTES = 32;

/** `name` says which view of which set this is, so a file that was moved counts as damaged. */
const digestOf = (name: string, body: Uint8Array): Buffer =>
  createHash('sha256').update(`${LAYERS_VERSION}/${name}/`).update(body).digest();

/** A view's file is a SHA-256 digest and then CBOR. */
export function writeViewFile(file: string, name: string, view: BuiltView): Promise<void> {
  const body = encode(view);
  return writePrivateFile(file, Buffer.concat([digestOf(name, body), body]));
}

export async function readViewFile(file: string, name: string): Promise<BuiltView> {
  const label = `View ${name.split('-').at(-1)} of the image layers`;
  const bytes = await fs.readFile(file).catch((error: NodeJS.ErrnoException) => {
    throw new InputError(`${label} cannot be read (${error.code}).`);
  });
  const body = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length).subarray(DIGEST_BYTES);
  if (!digestOf(name, body).equals(bytes.subarray(0, DIGEST_BYTES))) {
    throw new InputError(`${label} is damaged. Run "halftone layers" again to rebuild it.`);
  }
  return decode(body) as BuiltView;
}

export function partOf(view: BuiltView, { detail, minima }: { detail: Detail; minima: boolean }): PackedView {
  return minima ? view[detail] : withoutMinima(view[detail]);
}
