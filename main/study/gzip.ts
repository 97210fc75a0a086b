import { constants, gunzipSync } from 'node:zlib';

export const isGzipped = (head: Buffer): boolean => head[0] === 0x1f && head[1] === 0x8b;

/** What the start of a gzipped file holds, which is enough to tell its kind. Empty where it is corrupt. */
export function inflateStart(head: Buffer): Buffer {
  try {
    return gunzipSync(head.subarray(0, 4096), { finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return Buffer.alloc(0);
  }
}
