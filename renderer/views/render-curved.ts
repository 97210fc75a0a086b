import { getReformat } from '@core/api/vessel';
import type { Size } from '@core/geometry/camera';
import { spacingOf } from '@core/geometry/grid';
import type { Vec3 } from '@core/geometry/vector';
import { modeOf } from '@core/projection/projection';
import type { SeriesInfo } from '@core/study/series';
import { curveOf } from '@core/tone/curve';
import type { Histogram } from '@core/tone/histogram';
import { tonedDisplay, type LocalTone } from '@core/tone/local/local-tone';
import type { Mapping } from '@core/tone/mapping';
import type { Unfolding } from '@core/vessel/path';
import { flatBox } from '@core/vessel/unfold';
import { castingOf } from '@core/view/casting';
import type { View } from '@core/view/view';
import type { PlaneImage } from '@core/volume/plane';
import { call } from '@renderer/api';
import { volumeKeyOf, withVolume } from '@renderer/data/volumes';
import { scaleSize } from '@renderer/gpu/size';
import { displayOnCpu } from './cast/cpu-display';
import { context2d, type Rendered } from './render-view';

/** All that decides a curved view. The camera of its `view` is in flat space. */
export interface Curved {
  view: View;
  points: Vec3[];
  unfolding: Unfolding;
}

export interface CurvedValues {
  image: PlaneImage;
  tone: LocalTone | null;
}

/** More pixels to a voxel than these show nothing new, so the picture is stretched from there on. */
const PIXELS_PER_VOXEL = { thin: 6, slab: 2.5 };

export async function curvedValues(
  { view, points, unfolding }: Curved,
  info: SeriesInfo,
  histogram: Histogram,
  wanted: Size,
  signal?: AbortSignal,
): Promise<CurvedValues> {
  const { projection, tone } = castingOf(view, histogram, info);
  const box = flatBox(view.camera, wanted);
  const finest = Math.min(...spacingOf(info.layout.grid)) / PIXELS_PER_VOXEL[modeOf(projection).thin ? 'thin' : 'slab'];
  const size = scaleSize(wanted, Math.min(1, box.width / finest / wanted.width));
  const key = { ...volumeKeyOf(info, view.time), ...(tone && { tone }) };
  const data = await call(getReformat, { key, points, unfolding, projection, box, size }, { signal });
  return { image: { ...size, data }, tone };
}

/** The canvas takes the size of the values. */
export function paintCurved(
  target: CanvasRenderingContext2D,
  { image, tone }: CurvedValues,
  mapping: Mapping,
  info: SeriesInfo,
  histogram: Histogram,
): void {
  const shown = tone ? tonedDisplay(mapping, tone) : { mapping, curve: curveOf(mapping, histogram, info) };
  displayOnCpu(target, image, { texels: { kind: 'values', image }, ...shown, inverted: info.inverted });
}

/** A curved view's picture at any size. */
export function renderCurved(curved: Curved, info: SeriesInfo, size: Size, signal: AbortSignal): Promise<Rendered> {
  return withVolume(info, curved.view.time, async ({ histogram }) => {
    const [values, small, whole] = [
      await curvedValues(curved, info, histogram!, size, signal),
      context2d(size),
      context2d(size),
    ];
    paintCurved(small, values, curved.view.mapping, info, histogram!);
    whole.drawImage(small.canvas, 0, 0, size.width, size.height);
    return { canvas: whole.canvas, notices: [] };
  });
}
