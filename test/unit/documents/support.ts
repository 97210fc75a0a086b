import { viewOf } from '@core/case/views';
import { screenToWorld } from '@core/geometry/camera';
import { curveOf } from '@core/tone/curve';
import { coverRequest, paintCover } from '@core/view/cover';
import { nearestVoxel, voxelValue } from '@core/volume/sample';
import { Studies } from '@main/host/studies';
import { displayValues } from '@main/reference/display';
import { loadVolume } from '@main/study/load';
import { scan } from '@main/study/scan';
import { diskAt, openWindow } from '../case/support';
import { newFolder, work } from '../study/support';

/** A host's studies and a window's cases, with each path opened in its turn. */
export async function openAll(...paths) {
  const studies = new Studies();
  for (const path of paths) await studies.add(await scan([path], work));
  const catalogue = studies.catalogue();
  return { studies, ...catalogue, book: await openWindow(diskAt(newFolder()), catalogue) };
}

/** A view's RGBA bytes by the CPU reference, from the nearest voxels. */
export async function pictureOf(studies, doc, key, size) {
  const [series, view] = [studies.get(key.seriesId), viewOf(doc, key, size)];
  const { info } = series;
  const { volume } = await loadVolume(series, { time: view.time, suv: false }, work);
  const values = Float32Array.from({ length: size.width * size.height }, (_, n) => {
    const point = screenToWorld(view.camera, size, [(n % size.width) + 0.5, Math.floor(n / size.width) + 0.5]);
    return voxelValue(volume, nearestVoxel(volume, point));
  });
  const pixels = displayValues(values, curveOf(view.mapping, null, info), view.mapping, info.inverted);
  const request = coverRequest(info, view);
  const state = request?.presentationId && studies.attachment(request.presentationId);
  if (request) {
    const cover = await series.cover(request.image, work, state ? { file: state.file, path: '' } : undefined);
    paintCover(pixels, cover, info.layout.grid, view.camera, size, view.hidden);
  }
  return pixels;
}
