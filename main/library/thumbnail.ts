import type { Thumbnail } from '@core/api/studies';
import { slabGrid } from '@core/geometry/grid';
import { volumeBytes, volumeOver, type Volume } from '@core/volume/volume';
import { thumbnailOf } from '@main/host/thumbnail';
import type { Findings } from '@main/study/findings';
import { scanFindings } from '@main/study/scan';
import type { Series, Work } from '@main/study/series';
import { pack, unpack } from './entry';
import type { Index } from './library-index';

async function readSlice(series: Series, first: number, work: Work): Promise<Volume> {
  const { layout } = series.info;
  const part = { ...layout, grid: slabGrid(layout.grid, first, 1), slicePlaces: undefined };
  const slice = volumeOver(part, new SharedArrayBuffer(volumeBytes(part)));
  await series.read(slice.voxels, { time: 0, suv: false, first }, work);
  return slice;
}

async function draw(findings: Findings, work: Work): Promise<Thumbnail> {
  const found = await scanFindings([], findings, work);
  try {
    const [series] = found.series;
    return await thumbnailOf(series, (slice) => readSlice(series, slice, work), work);
  } finally {
    await found.dispose();
  }
}

/** Made when it is first asked for, and kept, so that it outlasts its drive. Null where there is nothing to show. */
export async function studyThumbnail(index: Index, studyId: string, work: Work): Promise<Thumbnail | null> {
  const { picture, findings } = await index.ask('thumbnailSource', studyId);
  if (picture) return unpack<Thumbnail>(picture);
  const made = findings && (await draw(unpack<Findings>(findings), work).catch(() => null));
  if (made) await index.ask('storeThumbnail', studyId, pack(made));
  return made ?? null;
}
