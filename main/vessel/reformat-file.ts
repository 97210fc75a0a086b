import { InputError } from '@core/errors';
import { spacingOf } from '@core/geometry/grid';
import type { Vec3 } from '@core/geometry/vector';
import { defaultThreshold } from '@core/projection/presets';
import { makeProjection, type Mode } from '@core/projection/projection';
import type { SeriesInfo } from '@core/study/series';
import { curveOf } from '@core/tone/curve';
import type { Histogram } from '@core/tone/histogram';
import { tonedDisplay } from '@core/tone/local/local-tone';
import { lineOf } from '@core/vessel/line';
import type { Unfolding } from '@core/vessel/path';
import { unfold } from '@core/vessel/unfold';
import { castingOf, globalCasting } from '@core/view/casting';
import { encodeNrrd, encodePng } from '@main/projection/picture-file';
import { mappingOf, type MappingOptions } from '@main/projection/render-options';
import { displayValues } from '@main/reference/display';
import { writePrivateFile } from '@main/store/private-file';
import type { Work } from '@main/study/series';
import { tonedVolume } from '@main/tone/toned-volume';
import type { Volume } from '@core/volume/volume';
import { reformat } from './reformat';

export interface ReformatOptions extends Unfolding, MappingOptions {
  out: string;
  pixel?: number;
  mode: Mode;
  slab?: number;
}

const MOST_PIXELS = 8192;

/** Writes the whole band. As in `halftone render`, what lies outside the volume has its minimum. */
export async function writeReformat(
  info: SeriesInfo,
  { volume, acquired, histogram }: { volume: Volume; acquired: Volume; histogram: Histogram },
  points: Vec3[],
  options: ReformatOptions,
  work: Work,
): Promise<void> {
  const { out, layout, angle, width, mode, slab, pixel = Math.min(...spacingOf(volume.grid)) / 2 } = options;
  const unfolding = { layout, angle, width };
  const band = unfold(lineOf(points), unfolding).size;
  const [columns, rows] = [band.width, band.height].map((side) => Math.max(1, Math.floor(side / pixel + 1e-6)));
  if (Math.max(columns, rows) > MOST_PIXELS)
    throw new InputError(`${out}: it would have ${columns} × ${rows} pixels. Give a larger --pixel.`);
  const size = { width: columns, height: rows };
  const box = { x: (-columns * pixel) / 2, y: (rows * pixel) / 2, width: columns * pixel, height: rows * pixel };
  const [mapping, asValues] = [mappingOf(info, histogram, options), /\.nrrd$/i.test(out)];
  const view = { mapping, projection: makeProjection({ mode, slab, threshold: defaultThreshold(info, histogram) }) };
  const { tone, projection } = (asValues ? globalCasting : castingOf)(view, histogram, info);
  const drawn = tone ? await tonedVolume(volume, acquired, tone, work.tasks) : volume;
  const { minimum } = histogram;
  const found = await reformat({ volume: drawn, minimum, points, unfolding, projection, box, size }, work);
  const values = found.map((value) => (Number.isNaN(value) ? minimum : value));
  if (asValues) return writePrivateFile(out, encodeNrrd(values, size, pixel));
  const shown = tone ? tonedDisplay(mapping, tone) : { mapping, curve: curveOf(mapping, histogram, info) };
  return writePrivateFile(out, encodePng(displayValues(values, shown.curve, shown.mapping, info.inverted), size));
}
