/**
 * Filters floats in place with the taps (w, 1 − 2w, w) along an axis of `count` steps, `stride` floats apart. The ends
 * continue. `room` holds `stride` floats, or `count` + 2 where the stride is 1.
 */
export function threeTaps(values: usize, total: usize, stride: usize, count: usize, weight: f32, room: usize): void {
  const step = stride << 2;
  const run = step * count;
  for (let start = values; start < values + (total << 2); start += run) {
    if (stride === 1) {
      memory.copy(room + 4, start, run);
      store<f32>(room, load<f32>(start));
      store<f32>(room + run + 4, load<f32>(start + run - 4));
      blend(room, room + 4, room + 8, start, run, weight, false);
      continue;
    }
    memory.copy(room, start, step);
    for (let at = start; at < start + run; at += step)
      blend(room, at, at + step < start + run ? at + step : at, at, step, weight, true);
  }
}

/** With `keep`, the middle values take the place of those before them, for the next step. */
function blend(before: usize, middle: usize, after: usize, target: usize, bytes: usize, weight: f32, keep: bool): void {
  const weights = f32x4.splat(weight);
  let at: usize = 0;
  for (; at + 16 <= bytes; at += 16) {
    const value = v128.load(middle + at);
    const bend = f32x4.add(f32x4.sub(v128.load(before + at), value), f32x4.sub(v128.load(after + at), value));
    if (keep) v128.store(before + at, value);
    v128.store(target + at, f32x4.add(value, f32x4.mul(bend, weights)));
  }
  for (; at < bytes; at += 4) {
    const value = load<f32>(middle + at);
    const bend = load<f32>(before + at) - value + (load<f32>(after + at) - value);
    if (keep) store<f32>(before + at, value);
    store<f32>(target + at, value + bend * weight);
  }
}
