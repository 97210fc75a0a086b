import { pickPoint } from '@core/api/projection';
import { seriesOf } from '@core/case/case';
import { contentsOf } from '@core/case/contents';
import { rayThrough, screenToWorld, type ScreenPoint, type Size } from '@core/geometry/camera';
import { invertRigid, movePoint } from '@core/geometry/rigid';
import { addScaled, type Vec3 } from '@core/geometry/vector';
import { middleOf, pointAtShares, WHOLE } from '@core/projection/crop';
import { modeOf } from '@core/projection/projection';
import { raySamples } from '@core/projection/sampling';
import { maskReader, type BitMask } from '@core/segment/bit-mask';
import type { Histogram } from '@core/tone/histogram';
import type { Mapping } from '@core/tone/mapping';
import { dragWindow, windowOf } from '@core/tone/windowing';
import { castingOf } from '@core/view/casting';
import { paintedIn } from '@core/view/contents';
import { fusedView, showsUptake } from '@core/view/fusion';
import { sliceStack } from '@core/view/slices';
import { call } from '@renderer/api';
import { caseOf } from '@renderer/case/store';
import { peekVolume, volumeKeyOf } from '@renderer/data/volumes';
import { cutOf } from '../embedded-solids';
import type { ViewHandle } from './handle';

/** Moves by whole slices; a positive count goes to higher image numbers. */
export function scrollBy({ view, info, change, showImage, scroll }: ViewHandle, count: number): void {
  if (scroll) return scroll(count);
  const stack = sliceStack(info.layout, view.camera);
  if (showImage && info.stack && stack.acquired) showImage(info.stack.before + stack.index + count);
  else change({ camera: stack.cameraAt(stack.index + count) });
}

/** Gives the mapping for each distance that the pointer has moved since now. */
export function beginWindowing(
  { view, info }: Pick<ViewHandle, 'view' | 'info'>,
  histogram: Histogram,
): (moved: ScreenPoint) => Mapping {
  const anchored = view.mapping.signed || showsUptake(info);
  const window = windowOf(view.mapping, histogram, info);
  return (moved) => dragWindow(view.mapping, window, moved, anchored);
}

/** A 3D view turns about the middle of what it keeps. */
export const pivotOf = ({ view, info }: ViewHandle): Vec3 =>
  pointAtShares(info.layout.grid, middleOf(view.projection.crop ?? WHOLE));

/** The samples of a pixel's ray that lie inside a mask, or else outside it. */
function samplesIn(mask: BitMask, inside: boolean, view: ViewHandle['view'], size: Size, point: ScreenPoint): number[] {
  const ray = rayThrough(view.camera, size, point);
  const { start, delta, first, last } = raySamples(mask.grid, view.camera, view.projection, ray);
  const isInside = maskReader(mask);
  const samples = Array.from({ length: Math.max(0, last - first + 1) }, (_, n) => first + n);
  return samples.filter((sample) => isInside(...addScaled(start, delta, sample)) === inside);
}

/** The point that a pixel shows: on the slice, or where along its ray the projection took it from. Null if there is none. */
export async function pointShownAt(
  { view, info }: Pick<ViewHandle, 'view' | 'info'>,
  size: Size,
  point: ScreenPoint,
): Promise<Vec3 | null> {
  const { camera } = view;
  if (modeOf(view.projection).thin) return screenToWorld(camera, size, point);
  // Following a ray takes the whole volume in memory.
  const data = peekVolume(info, view.time);
  if (data?.held === false) return null;
  const { projection, curve, tone } = castingOf(view, data?.histogram ?? null, info);
  const key = {
    ...volumeKeyOf(info, view.time),
    ...(tone && { tone }),
    variant: view.hideTable ? ('withoutTable' as const) : ('regular' as const),
  };
  const contents = contentsOf(caseOf(view.seriesId), view);
  const cut = cutOf(view, contents);
  return call(pickPoint, {
    key,
    camera,
    size,
    projection,
    curve: curve ?? undefined,
    point,
    cutSamples: cut ? samplesIn(cut.mask, !cut.keep, view, size, point) : [],
    paintedSamples: paintedIn(view, contents).flatMap((mask) => samplesIn(mask, true, view, size, point)),
  });
}

/**
 * The point that a click means. Over a projection with a fused PET that is the PET's hottest point on the ray, which the
 * colour shows. Where the PET is hidden or absent, it is the first series' point.
 */
export async function pointMeantAt(
  handle: Pick<ViewHandle, 'view' | 'info'>,
  size: Size,
  point: ScreenPoint,
): Promise<Vec3 | null> {
  const { view, info } = handle;
  const { fusion } = view;
  const fused = seriesOf(caseOf(info.id), fusion?.seriesId);
  if (
    fusion &&
    fused &&
    fusion.opacity > 0 &&
    !fusion.checkerboard &&
    showsUptake(fused) &&
    !showsUptake(info) &&
    !modeOf(view.projection).thin
  ) {
    const hottest = await pointShownAt({ view: fusedView(view, fusion), info: fused }, size, point);
    const value = hottest && peekVolume(fused, fusion.time)?.valueAt(hottest);
    if (hottest && typeof value === 'number' && value >= (fusion.mapping.threshold ?? Number.MIN_VALUE))
      return fusion.transform ? movePoint(invertRigid(fusion.transform), hottest) : hottest;
  }
  return pointShownAt(handle, size, point);
}
