// What "the same work" is, for both sides and for Node and pages alike.
import type { VolumeKey } from '@core/api/studies';
import { orbitAxes, type Camera } from '@core/geometry/camera';
import { boundingSphere, type Grid } from '@core/geometry/grid';
import { modeOf } from '@core/projection/projection';
import type { TransferFunction } from '@core/projection/transfer-function';
import { makeMapping } from '@core/tone/mapping';

export const SIZE = { width: 512, height: 512 };

/** Along each of the volume's axes and between them. The last gives the saved picture. */
const DIRECTIONS = [
  [0, 0],
  [90, 0],
  [0, 90],
  [70, -20],
  [130, 55],
  [200, 35],
  [290, 15],
  [45, -40],
  [25, 10],
];

/** The bounding sphere fills the frame. */
export function camerasFor(grid: Grid): Camera[] {
  const { center, radius } = boundingSphere(grid);
  return DIRECTIONS.map(([azimuth, elevation]) => ({ center, fov: 2 * radius, ...orbitAxes(azimuth, elevation) }));
}

/** The linear window of every MIP, in HU. */
export const MIP_WINDOW = { center: 250, width: 2500 };

/** What `tone` steps through, at the last camera: Drago's curve while its bias moves. */
export const TONE_MAPPINGS = Array.from({ length: 9 }, (_, n) =>
  makeMapping({ operator: 'drago', window: MIP_WINDOW, controls: { bias: 0.69 + 0.02 * n } }),
);

/** Samples a voxel, as in the app's picture at rest. */
export const DVR_OVERSAMPLING = modeOf({ mode: 'dvr' }).oversampling;

export const DVR_TRANSFER: TransferFunction = [
  { value: 200, opacity: 0, colour: [0.8, 0.55, 0.4] },
  { value: 400, opacity: 0.8, colour: [0.95, 0.9, 0.8] },
];

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** In a page, lets the browser finish showing the last frame, so that no side's timing holds another frame's work. */
async function displayed(): Promise<void> {
  if (typeof requestAnimationFrame === 'undefined') return;
  await new Promise(requestAnimationFrame);
  await new Promise((resume) => setTimeout(resume, 50));
}

/** The median milliseconds over the inputs, or over that many runs, after the last has run once to warm up. `prepare` is not timed. */
export async function medianTime<Input>(
  inputs: Input[] | number,
  run: (input: Input) => unknown,
  prepare?: (input: Input) => unknown,
): Promise<number> {
  const all = typeof inputs === 'number' ? Array.from<Input>({ length: inputs }) : inputs;
  await prepare?.(all.at(-1));
  await run(all.at(-1));
  const times = [];
  for (const input of all) {
    await prepare?.(input);
    await displayed();
    const start = performance.now();
    await run(input);
    times.push(performance.now() - start);
  }
  return median(times);
}

/** What a page's function is given. */
export interface PageInput {
  key: VolumeKey;
  cameras: Camera[];
}

/** What it returns. The picture is RGBA bytes of `SIZE`, top row first. */
export interface PageResult {
  time: number;
  picture?: Uint8Array;
  /** For each camera, a byte a pixel. */
  greys?: Uint8Array[];
  notes?: Record<string, number | string>;
}
