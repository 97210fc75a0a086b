import { useEffect, useState, useSyncExternalStore } from 'react';
import { volumeName, type VolumeKey } from '@core/api/studies';
import type { SeriesInfo } from '@core/study/series';
import { isHeldAsSuv } from '@core/view/units';
import { Leases, type Lease } from './leases';
import { VolumeData } from './volume-data';

/** Enough for the time points of a cine, or for the series that was just left. */
const IDLE_BYTES = 200 * 2 ** 20;

const volumes = new Leases<VolumeData>(IDLE_BYTES);
const forgetListeners = new Set<(seriesIds: string[]) => void>();

export function volumeKeyOf(info: SeriesInfo, time: number): VolumeKey {
  return { seriesId: info.id, time, suv: isHeldAsSuv(info), variant: 'acquired' };
}

export function leaseVolume(info: SeriesInfo, time: number): Lease<VolumeData> {
  const key = volumeKeyOf(info, time);
  return volumes.acquire(volumeName(key), () => new VolumeData(info, key));
}

/** The volume, if some view has it. */
export const peekVolume = (info: SeriesInfo, time: number): VolumeData | undefined =>
  volumes.peek(volumeName(volumeKeyOf(info, time)));

/** Lends a whole volume to some work. */
export async function withVolume<Result>(
  info: SeriesInfo,
  time: number,
  work: (data: VolumeData) => Result | Promise<Result>,
): Promise<Result> {
  const lease = leaseVolume(info, time);
  try {
    return await work(await lease.item.whole());
  } finally {
    lease.release();
  }
}

/** For series that were closed or opened anew. What was made from their voxels goes too. */
export function forgetVolumes(seriesIds: string[]): void {
  volumes.drop(({ key }) => seriesIds.includes(key.seriesId));
  for (const listener of forgetListeners) listener(seriesIds);
}

export function onForgetVolumes(listener: (seriesIds: string[]) => void): () => void {
  forgetListeners.add(listener);
  return () => forgetListeners.delete(listener);
}

const never = (): (() => void) => () => {};

/** Loads a volume while the component lives, and renders again as it fills. It never gives another series' voxels. */
export function useVolume(info: SeriesInfo | undefined, time: number): VolumeData | null {
  const [leased, setLeased] = useState<VolumeData | null>(null);
  useEffect(() => {
    if (!info) return;
    const lease = leaseVolume(info, time);
    setLeased(lease.item);
    return lease.release;
  }, [info, time]);
  const data = leased?.key.seriesId === info?.id ? leased : null;
  useSyncExternalStore(data?.subscribe ?? never, () => data?.version);
  return data;
}
