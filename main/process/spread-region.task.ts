import { boundsOf, floatReader, type Range } from '@core/process/steps';
import type { Volume } from '@core/volume/volume';
import type { TaskContext } from '@main/workers/tasks';

interface Input {
  input: Volume;
  region: Volume['voxels'];
  range: Range;
  minimum: number;
  /** The voxels that the last wave reached. */
  front: Uint32Array;
  waves: number;
}

/** Breadth first, so that after n waves it holds what n passes of the shader hold. Gives the new front. */
export default function spreadRegion(
  { input, region, range, minimum, front, waves }: Input,
  context: TaskContext,
): Uint32Array {
  const { voxels } = input;
  const [columns, rows] = input.grid.dimensions;
  const area = columns * rows;
  const [low, high] = boundsOf(range);
  const valueOf = floatReader(input.slope, input.intercept, minimum);
  let next = new Uint32Array(0);
  let reached = 0;
  const visit = (at: number): void => {
    if (region[at] !== 0) return;
    const value = valueOf(voxels[at]);
    if (value < low || value > high) return;
    region[at] = 1;
    next[reached++] = at;
  };
  for (let wave = 0; wave < waves && front.length > 0; wave++) {
    context.throwIfCancelled();
    next = new Uint32Array(6 * front.length);
    reached = 0;
    for (let n = 0; n < front.length; n++) {
      const at = front[n];
      const inSlice = at % area;
      const column = inSlice % columns;
      if (column > 0) visit(at - 1);
      if (column < columns - 1) visit(at + 1);
      if (inSlice >= columns) visit(at - columns);
      if (inSlice < area - columns) visit(at + columns);
      if (at >= area) visit(at - area);
      if (at + area < voxels.length) visit(at + area);
    }
    front = next.subarray(0, reached);
  }
  return front.slice();
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'spread-region': typeof spreadRegion;
  }
}
