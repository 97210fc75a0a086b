import { InputError } from '../errors';
import { nearestVoxel } from '../volume/sample';
import type { VolumeLayout } from '../volume/volume';
import { PlacedVolume, type Effort, type Engine, type Machine } from './engine';
import { MOST_ROUNDS } from './notation';
import type { EngineName, Filter, Grow, Sequence, Step } from './steps';

export interface RunOptions extends Effort {
  /** Is shown each step's result, and a region while it grows. The run waits for it. */
  watch?: (volume: PlacedVolume, step: Step) => Promise<void> | void;
  /** Learns what a step took, without transfers. */
  onTimed?: (filter: Filter, engine: EngineName, milliseconds: number) => void;
}

/** A region's front moves in ever longer strides, which shorten again where one takes more than this, and much more than showing it. */
const STRIDE_MILLISECONDS = 200;
const FIRST_STRIDE = { watched: 2, unwatched: 32 };

/** Each method takes over the volume that it is given, and hands over the one that it returns. */
class Run {
  constructor(
    private readonly machine: Machine,
    private readonly layout: VolumeLayout,
    private readonly source: PlacedVolume,
    private readonly options: RunOptions,
  ) {}

  async steps(steps: Step[], first: PlacedVolume, engine: EngineName, effort: Effort): Promise<PlacedVolume> {
    let volume = first;
    for (const [n, step] of steps.entries()) {
      effort.signal?.throwIfAborted();
      const part = partOf(effort, n, steps.length);
      const where = step.engine ?? engine;
      if (step.op === 'sequence') volume = await this.repeat(step, volume, where, part);
      else {
        const input = volume;
        volume = await (step.op === 'grow'
          ? this.grow(step, input, where, part)
          : this.filter(step, input, where, part));
        input.release();
        await this.options.watch?.(volume, step);
      }
    }
    return volume;
  }

  private async repeat({ steps, repeat }: Sequence, first: PlacedVolume, engine: EngineName, effort: Effort) {
    let volume = first;
    if (repeat !== 'stable') {
      for (let round = 0; round < repeat; round++)
        volume = await this.steps(steps, volume, engine, partOf(effort, round, repeat));
      return volume;
    }
    const quiet = { signal: effort.signal };
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const before = volume;
      volume = await this.steps(steps, before.retain(), engine, quiet);
      const { home } = volume;
      const changed = await this.engine(home).differs(await before.on(home, quiet), await volume.on(home), quiet);
      before.release();
      if (!changed) return volume;
    }
    throw new InputError(`The steps still change the volume after ${MOST_ROUNDS} rounds. Give a number of rounds.`);
  }

  private async filter(filter: Filter, input: PlacedVolume, engine: EngineName, effort: Effort) {
    const moving = { signal: effort.signal };
    const copy = await input.on(engine, moving);
    const source = filter.op === 'mask' ? await this.source.on(engine, moving) : null;
    const started = Date.now();
    const result = await this.engine(engine).apply(filter, copy, source, effort);
    this.options.onTimed?.(filter, engine, Date.now() - started);
    return new PlacedVolume(this.machine, engine, result);
  }

  private async grow(step: Grow, input: PlacedVolume, name: EngineName, { signal }: Effort) {
    const { seed, low, high } = step;
    const voxel = nearestVoxel(this.layout, seed);
    if (!voxel) throw new InputError('The seed lies outside the volume.');
    const { watch } = this.options;
    const engine = this.engine(name);
    const values = await input.on(name, { signal });
    const copy = await engine.seed(voxel, { low, high }, values, { signal });
    const region = new PlacedVolume(this.machine, name, copy);
    for (let stride = FIRST_STRIDE[watch ? 'watched' : 'unwatched'], showing = 0; ;) {
      signal?.throwIfAborted();
      const started = Date.now();
      if (!(await engine.spread(copy, values, Math.round(stride), { signal }))) return region;
      const spread = Date.now();
      stride = Math.max(1, stride * (spread - started > Math.max(STRIDE_MILLISECONDS, 2 * showing) ? 0.7 : 1.25));
      await watch?.(region, step);
      showing = Date.now() - spread;
    }
  }

  private engine(name: EngineName): Engine {
    const engine = this.machine[name];
    if (!engine) throw new InputError('There is no GPU here.');
    return engine;
  }
}

function partOf({ signal, onProgress }: Effort, part: number, parts: number): Effort {
  onProgress?.(part / parts);
  return { signal, onProgress: (share) => onProgress?.((part + share) / parts) };
}

/**
 * Runs steps on a volume with even slice gaps, which stays as it is. A step with no engine of its own takes that of the
 * sequence around it, and else the CPU. After a failure the engines still hold volumes, until they are disposed of.
 */
export function runSteps(
  machine: Machine,
  layout: VolumeLayout,
  source: PlacedVolume,
  steps: Step[],
  options: RunOptions = {},
): Promise<PlacedVolume> {
  return new Run(machine, layout, source, options).steps(steps, source.retain(), 'cpu', options);
}
