/** A scroll needs megabytes at each step, and fresh memory costs more to touch than the picture does to compute. */
const spare: Float32Array[] = [];
const [MOST_SPARE, LONGEST] = [4, 2 ** 22];

/** It may hold old values. */
export function takeFloats(length: number): Float32Array {
  const index = spare.findIndex((floats) => floats.length === length);
  return index < 0 ? new Float32Array(length) : spare.splice(index, 1)[0];
}

/** Nothing may read them afterwards. */
export function giveBack(floats: Float32Array): void {
  if (floats.length > LONGEST || spare.includes(floats)) return;
  spare.unshift(floats);
  spare.length = Math.min(spare.length, MOST_SPARE);
}
