import { zipSync } from 'fflate';
import { download } from './download';

/** One file as itself, and several in a zip under their own names. */
export function downloadDicom(files: [name: string, bytes: Uint8Array][], name: string): void {
  if (files.length === 1) return download(files[0][1], name, 'dcm');
  const named = Object.fromEntries(files.map(([own, bytes]) => [`${own}.dcm`, bytes]));
  download(zipSync(named, { level: 0 }), name, 'zip');
}
