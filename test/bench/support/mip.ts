// What the scenarios of a MIP share.
import { clamp } from '@core/numbers';
import { makeProjection } from '@core/projection/projection';
import { project } from '@main/projection/project';
import type { Bench, Side } from './bench';
import { runInPage, timeInPage } from './page';
import { camerasFor, MIP_WINDOW, SIZE } from './work';

/** One function, and so one timing a round for all of them. */
export const vtkMip: Side = (bench) => timeInPage(bench, 'vtk', 'mip');

/** A ray has met the patient where its maximum is above this, in HU. */
const BODY = -500;

/** The mean difference in HU between the greys that were shown, a picture for each camera, and the exact MIP's. */
async function errorOverBody(bench: Bench, pictures: Uint8Array[]): Promise<number> {
  const [volume, { minimum }] = [await bench.volume(), await bench.histogram()];
  const projection = makeProjection({ mode: 'mip' });
  let [total, count] = [0, 0];
  for (const [n, camera] of camerasFor(volume.grid).entries()) {
    const exact = await project({ volume, minimum, camera, size: SIZE, projection }, bench.work);
    exact.forEach((value, pixel) => {
      if (!(value > BODY)) return;
      total += Math.abs(
        pictures[n][pixel] - Math.round(255 * clamp(0.5 + (value - MIP_WINDOW.center) / MIP_WINDOW.width)),
      );
      count++;
    });
  }
  return Number(((total / count) * (MIP_WINDOW.width / 255)).toFixed(1));
}

/** As `timeInPage`, for a function that also gives its `greys`. It notes their error. */
export async function timeMip(bench: Bench, module: string, name: string, extra = {}): Promise<number | null> {
  const result = await runInPage(bench, module, name, extra);
  if (result) bench.notes.meanErrorOverBodyHU = await errorOverBody(bench, result.greys);
  return result?.time ?? null;
}
