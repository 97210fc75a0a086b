import { getLayout } from '@core/api/studies';
import { voxelCount } from '@core/geometry/grid';
import type { PlacedVolume } from '@core/process/engine';
import { planSteps } from '@core/process/plan';
import { runSteps, type RunOptions } from '@core/process/run';
import type { EngineName, Step } from '@core/process/steps';
import type { SeriesInfo } from '@core/study/series';
import { call } from '@renderer/api';
import { volumeKeyOf } from '@renderer/data/volumes';
import { useGpuState } from '@renderer/gpu/use-gpu';
import { useSettings } from '@renderer/state/settings';
import { Session } from './session';
import { Speeds } from './speeds';

export type EngineChoice = EngineName | 'auto';

export interface Task extends Omit<RunOptions, 'watch'> {
  watch?(volume: PlacedVolume, step: Step, session: Session): Promise<void> | void;
  info: SeriesInfo;
  time: number;
  steps: Step[];
  engine: EngineChoice;
  /** False where only a mask's bits are wanted. */
  endsOnCpu: boolean;
}

/** Runs steps on a series, and lends the result to `take`. The steps that it is given name their engines. */
export async function processSeries<Result>(
  { info, time, steps, engine, endsOnCpu, watch: own, ...options }: Task,
  take: (volume: PlacedVolume, session: Session, planned: Step[]) => Promise<Result>,
): Promise<Result> {
  const key = { ...volumeKeyOf(info, time), variant: 'regular' as const };
  const waiting = { signal: options.signal };
  const { grid } = await call(getLayout, key, waiting);
  const context = useGpuState.getState().gpu;
  const fits =
    context !== null &&
    Math.max(grid.dimensions[0], grid.dimensions[1]) <= context.capabilities.max2d &&
    4 * voxelCount(grid) <= useSettings.getState().gpuMegabytes * 2 ** 20;
  const gpu = fits ? context : null;
  // A software driver runs shaders on the kernels' own cores, many times slower. Measuring that would only keep the user waiting.
  const speeds = gpu && !gpu.capabilities.software ? gpu.shared(Speeds) : null;
  let planned = steps.map((step): Step => ({ engine: engine === 'auto' ? 'cpu' : engine, ...step }));
  if (speeds && engine === 'auto') {
    await speeds.learn(key, grid, steps, waiting);
    planned = planSteps(steps, grid.dimensions, speeds, endsOnCpu);
  }
  const session = await Session.begin(gpu, key, waiting);
  try {
    const onTimed: RunOptions['onTimed'] = (...timing) => speeds?.record(...timing, grid);
    const watch: RunOptions['watch'] = own && ((volume, step) => own(volume, step, session));
    return await take(
      await runSteps(session, session.layout, session.source, planned, { ...options, onTimed, watch }),
      session,
      planned,
    );
  } finally {
    session.dispose();
  }
}
