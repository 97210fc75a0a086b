// The lowest and highest stored value of each block. Block b covers the voxels b · size − 1 to (b + 1) · size.
import { finite, larger, smaller, splat } from './lanes';
import { prefetch } from './prefetch';

export { touched } from './prefetch';

let voxels: usize;
let columns: i32;
let rows: i32;
let slices: i32;
let size: i32;
let missing: f32;

export function setVolume(address: usize, x: i32, y: i32, z: i32, blockSize: i32, notANumber: f32): void {
  voxels = address;
  columns = x;
  rows = y;
  slices = z;
  size = blockSize;
  missing = notANumber;
}

function measure<T>(blockRow: i32, blockSlice: i32, line: usize, target: usize): void {
  const fill = splat<T>(missing);
  const rowBytes: usize = columns * sizeof<T>();
  const highs = line + rowBytes + 16;
  const top = max(0, blockRow * size - 1);
  const count = min(rows - 1, (blockRow + 1) * size) - top + 1;
  const firstSlice = max(0, blockSlice * size - 1);
  for (let z = firstSlice; z <= min(slices - 1, (blockSlice + 1) * size); z++) {
    const first = voxels + <usize>(z * rows + top) * rowBytes;
    prefetch(first, count * rowBytes);
    for (let at: usize = 0; at < rowBytes; at += 16) {
      let low = z === firstSlice ? finite<T>(v128.load(first + at), fill) : v128.load(line + at);
      let high = z === firstSlice ? low : v128.load(highs + at);
      for (let y = 0, from = first + at; y < count; y++, from += rowBytes) {
        const value = finite<T>(v128.load(from), fill);
        low = smaller<T>(low, value);
        high = larger<T>(high, value);
      }
      v128.store(line + at, low);
      v128.store(highs + at, high);
    }
  }
  for (let left = 0; left < columns; left += size, target += 8) {
    let low = splat<T>(isFloat<T>() ? Infinity : 32767);
    let high = splat<T>(isFloat<T>() ? -Infinity : -32768);
    // Only the first lane counts: the vector instructions have no branch to mispredict.
    for (let x = max(0, left - 1); x <= min(columns - 1, left + size); x++) {
      low = smaller<T>(low, v128.load32_zero(line + x * sizeof<T>()));
      high = larger<T>(high, v128.load32_zero(highs + x * sizeof<T>()));
    }
    store<f32>(target, <f32>v128.extract_lane<T>(low, 0));
    store<f32>(target, <f32>v128.extract_lane<T>(high, 0), 4);
  }
}

/** Writes float32 pairs for one row of blocks. `line` is working space for two rows of voxels and two more vectors. */
export function measureRow(floats: bool, blockRow: i32, blockSlice: i32, line: usize, target: usize): void {
  if (floats) measure<f32>(blockRow, blockSlice, line, target);
  else measure<i16>(blockRow, blockSlice, line, target);
}

function measureCells<T>(cellRow: i32, cellSlice: i32, line: usize, target: usize): void {
  const fill = splat<T>(missing);
  const rowBytes: usize = columns * sizeof<T>();
  const count = min(8, rows - 4 * cellRow);
  for (let z = 4 * cellSlice; z < min(slices, 4 * cellSlice + 8); z++) {
    const first = voxels + <usize>(z * rows + 4 * cellRow) * rowBytes;
    for (let at: usize = 0; at < rowBytes; at += 16) {
      let high = z === 4 * cellSlice ? finite<T>(v128.load(first + at), fill) : v128.load(line + at);
      for (let y = 0, from = first + at; y < count; y++, from += rowBytes)
        high = larger<T>(high, finite<T>(v128.load(from), fill));
      v128.store(line + at, high);
    }
  }
  for (let x = columns; x < columns + 8; x++) store<T>(line + x * sizeof<T>(), load<T>(line + rowBytes - sizeof<T>()));
  for (let at: usize = 0; at < rowBytes; at += 4 * sizeof<T>(), target += 4) {
    let high = larger<T>(v128.load(line + at), v128.load(line + at + 4 * sizeof<T>()));
    if (!isFloat<T>()) high = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(high));
    high = f32x4.pmax(high, v128.shuffle<f32>(high, high, 2, 3, 0, 1));
    store<f32>(target, f32x4.extract_lane(f32x4.pmax(high, v128.shuffle<f32>(high, high, 1, 0, 3, 2)), 0));
  }
}

/** Writes float32 maxima for one row of cells, which overlap: on each axis cell c covers the voxels 4c to 4c + 7. */
export function measureCellRow(floats: bool, cellRow: i32, cellSlice: i32, line: usize, target: usize): void {
  if (floats) measureCells<f32>(cellRow, cellSlice, line, target);
  else measureCells<i16>(cellRow, cellSlice, line, target);
}
