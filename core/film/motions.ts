// The ways in which a view can move in a film.
import type { Case } from '../case/case';
import { activeKey, scrollStack } from '../case/layout';
import { screenOf } from '../case/screen';
import type { ViewKey } from '../case/screen-schema';
import { changeView, viewOf } from '../case/views';
import { pixelSize, turnCamera, type Camera, type Size } from '../geometry/camera';
import type { Vec3 } from '../geometry/vector';
import { isSame } from '../memo';
import type { SeriesInfo } from '../study/series';
import { isVolume } from '../view/defaults';
import { sliceStack } from '../view/slices';
import type { View } from '../view/view';

export interface Motion<Picture> {
  name: string;
  /** Of its pictures. A turn has as many as the user likes, and this many at first. */
  count: number;
  /** What one of its pictures is called. A turn's have no name, and it cannot be cut short. */
  unit?: string;
  /** Of the viewport that its cameras are meant for. */
  size: Size;
  /** Pictures a second, at first. */
  rate: number;
  /** Of a cine: the rate at which it was acquired, or null where the files give no even one. */
  acquiredRate?: number | null;
  /** Counted from 0, among `count`. */
  at(index: number, count: number): Picture;
}

/** Pictures a second. */
const RATES = { turn: 20, slices: 10, time: 6, loop: 20 };
export const [LEAST_RATE, MOST_RATE] = [0.5, 240];
const TURN_PICTURES = 120;
/** A narrower view is widened to this, as what fits from the front may not from the side. */
const TURN_ASPECT = 1.3;

/** Whole turns, which end one step short of their start, so that a player's loop has no seam. */
export function turnsOf(shown: Camera, viewport: Size, pivot: Vec3, positioned: boolean): Motion<Camera>[] {
  const size = { ...viewport, width: Math.max(viewport.width, Math.round(TURN_ASPECT * viewport.height)) };
  const camera = { ...shown, fov: size.height * pixelSize(shown, viewport) };
  const about = (name: string, axis: Vec3): Motion<Camera> => ({
    name: `A turn about ${name}`,
    count: TURN_PICTURES,
    size,
    rate: RATES.turn,
    at: (index, count) => turnCamera(camera, axis, (2 * Math.PI * index) / count, pivot),
  });
  const turns = [
    about(positioned ? 'the patient’s long axis' : 'the Z axis', [0, 0, 1]),
    about('the picture’s vertical', camera.up),
  ];
  const upright = Math.abs(camera.up[2]);
  // Seen from the head or the feet, the first would show no other side.
  return upright > 0.9999 ? turns.slice(0, 1) : upright < 0.5 ? turns.toReversed() : turns;
}

/** Time points count as evenly spaced where no step is further than this share from the mean. */
const EVEN_WITHIN = 0.1;

function rateOfTimePoints({ timeSeconds }: SeriesInfo): number | null {
  if (!timeSeconds) return null;
  const mean = (timeSeconds.at(-1)! - timeSeconds[0]) / (timeSeconds.length - 1);
  const isEven = timeSeconds.slice(1).every((time, n) => Math.abs(time - timeSeconds[n] - mean) <= EVEN_WITHIN * mean);
  return isEven && mean > 0 ? 1 / mean : null;
}

/** A view as it stands in its viewport. */
export interface Standing {
  view: View;
  info: SeriesInfo;
  size: Size;
  /** Where the case keeps it. */
  key?: ViewKey;
  /** What a 3D view turns about. */
  pivot: Vec3 | null;
  /** Whether it is Read's active view, which scrolls through all groups of a stack at several angles. */
  crossesGroups: boolean;
}

/**
 * What the viewport would show after a change. Windows and presentation states may differ from image to image, so the
 * change is made in a copy of the case. A pane of Compare keeps its own mappings, and a spinning view its camera.
 */
function changed(doc: Case, { view, size, key }: Standing, change: Partial<View>): View {
  const before = key && viewOf(doc, key, size);
  if (!key || !before) return { ...view, ...change };
  const after = viewOf(changeView(doc, key, change, size), key, size)!;
  const own = (['mapping', 'comparison', 'camera'] as const).filter((part) => !isSame(before[part], view[part]));
  return { ...after, ...Object.fromEntries(own.map((part) => [part, change[part] ?? view[part]])) };
}

function throughSlices(doc: Case, standing: Standing): Motion<View> {
  const { view, info, size, crossesGroups } = standing;
  const stack = sliceStack(info.layout, view.camera);
  const pass = {
    name: 'A pass through the slices',
    unit: stack.acquired ? 'image' : 'reformat',
    rate: RATES.slices,
    size,
  };
  if (crossesGroups && info.stack && stack.acquired) {
    const at = (image: number): View => {
      const scrolled = scrollStack(doc, screenOf(doc).active, image);
      return viewOf(scrolled, activeKey(scrolled)!, size)!;
    };
    return { ...pass, count: info.stack.total, at };
  }
  const at = (index: number): View => changed(doc, standing, { camera: stack.cameraAt(index) });
  if (isVolume(info)) return { ...pass, count: stack.count, at };
  const acquiredRate = info.frameMilliseconds ? 1000 / info.frameMilliseconds : null;
  const rate = Math.min(MOST_RATE, acquiredRate ?? RATES.loop);
  return { name: 'A cine of the images', unit: 'image', count: stack.count, size, rate, acquiredRate, at };
}

function throughTime(doc: Case, standing: Standing): Motion<View> {
  const acquiredRate = rateOfTimePoints(standing.info);
  return {
    name: 'A cine of the time points',
    unit: 'time point',
    count: standing.info.timepoints,
    size: standing.size,
    // A heart is shown as it beat, and a slow enhancement quicker.
    rate: Math.min(MOST_RATE, Math.max(RATES.time, acquiredRate ?? 0)),
    acquiredRate,
    at: (time) => changed(doc, standing, { time }),
  };
}

/** The likeliest comes first. A single image has none. */
export function motionsOf(doc: Case, standing: Standing): Motion<View>[] {
  const { view, info, size, pivot } = standing;
  const inSpace = pivot
    ? turnsOf(view.camera, size, pivot, info.positioned).map((turn) =>
        mapMotion(turn, (camera) => ({ ...view, camera })),
      )
    : [throughSlices(doc, standing)];
  return [throughTime(doc, standing), ...inSpace].filter(({ count }) => count > 1);
}

export const mapMotion = <From, To>(motion: Motion<From>, map: (picture: From) => To): Motion<To> => ({
  ...motion,
  at: (index, count) => map(motion.at(index, count)),
});

const figure = (value: number): number => Number(value.toPrecision(3));

/** What every frame says of its film. Motion is judged from a cine, so that says how true its speed is. */
export function filmWarnings({ acquiredRate }: Pick<Motion<unknown>, 'acquiredRate'>, rate: number): string[] {
  const lossy = 'Lossy film: not for diagnosis';
  if (acquiredRate === undefined) return [lossy];
  const speed = acquiredRate && figure(rate / acquiredRate);
  const pace = speed === null ? 'not timed as acquired' : speed === 1 ? 'as acquired' : `${speed} × the true speed`;
  return [lossy, `${figure(rate)} pictures a second, ${pace}`];
}
