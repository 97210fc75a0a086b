import { isClassified, modeOf, type Projection } from '@core/projection/projection';
import type { Work } from '@main/study/series';
import { reserveScratch, type SharedVolume } from '@main/workers/shared-volume';
import { blockCounts, measureBlocks } from './block-ranges';
import { RAY_BLOCK, RAY_CELL, storedValue, type BlockedVolume } from './ray-kernel';

type Tables = Pick<BlockedVolume, 'blocks' | 'cells'>;

/** Addresses, by the volume's voxels and then by kind and minimum. Each is measured once. */
const measured = new WeakMap<SharedVolume['voxels'], Map<string, Promise<number>>>();

/** What a projection's rays can skip by. Measuring reads every voxel, which pays only where rays are long. */
export async function skippingTables(
  { volume, minimum, projection }: { volume: SharedVolume; minimum: number; projection: Projection },
  tasks: Work['tasks'],
): Promise<Tables> {
  const known = measured.get(volume.voxels) ?? new Map<string, Promise<number>>();
  measured.set(volume.voxels, known);
  const measure = async (kind: keyof Tables): Promise<number> => {
    const [step, entryBytes] = kind === 'cells' ? [RAY_CELL, 4] : [RAY_BLOCK, 8];
    const bytes = blockCounts(volume.grid, step).reduce((product, side) => product * side, entryBytes);
    const address = reserveScratch(volume, bytes);
    await measureBlocks(volume, kind === 'cells' ? kind : step, storedValue(volume, minimum), address, { tasks });
    return address;
  };
  const tableOf = async (kind: keyof Tables, wanted: boolean): Promise<number> => {
    const name = `${kind} ${minimum}`;
    if (wanted && !projection.slab && !known.has(name)) known.set(name, measure(kind));
    return (await known.get(name)?.catch((error: unknown) => (known.delete(name), Promise.reject(error)))) ?? 0;
  };
  const { skipsBy } = modeOf(projection);
  const classified = isClassified(projection);
  return {
    blocks: await tableOf('blocks', skipsBy.includes('blocks') || (classified && skipsBy.length > 0)),
    cells: await tableOf('cells', skipsBy.includes('cells') && !classified),
  };
}
