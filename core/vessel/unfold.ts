// Curved planar reformation. Flat space is the picture's own: x to the right and y up, in millimetres.
import type { Box } from '../annotations/place-tags';
import { pixelSize, viewDirection, type Camera, type Size } from '../geometry/camera';
import { addScaled, distance, dominantAxis, dot, normalize, rotate, scale, type Vec3 } from '../geometry/vector';
import { clamp, mix, radians } from '../numbers';
import type { EdgeLetters } from '../view/labels';
import { across, isUpright, spoke, stationAt, usualAcross, type Line } from './line';
import type { Unfolding } from './path';

/** One straight row of the picture, across the line. */
export interface Ruling extends Pick<Camera, 'right' | 'up'> {
  /** The patient's point where the picture's coordinate across the line is 0. */
  origin: Vec3;
  /** In the patient: where that coordinate grows, and into the screen. */
  side: Vec3;
  depth: Vec3;
}

export interface Unfolded {
  upright: boolean;
  /** The band, which is centred on flat space's origin. */
  size: Size;
  /** Where a place on the line is drawn, or what lies `aside` millimetres across from it. */
  toFlat(at: number, aside?: number): Vec3;
  /** The distance along the line of the row that a flat point lies in. */
  placeOf(flat: Vec3): number;
  rulingAt(at: number): Ruling;
  /** That of a flat point, which may lie beyond the line's ends. */
  rulingThrough(flat: Vec3): Ruling;
  toPatient(flat: Vec3): Vec3;
}

/** The place between a rising list's entries at which it has a value. */
function placeIn(rising: number[], value: number): number {
  let [low, high] = [0, rising.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (rising[middle] <= value) low = middle;
    else high = middle;
  }
  return low + clamp((value - rising[low]) / (rising[high] - rising[low] || 1));
}

/**
 * Straightened, each row is a diameter of a cross-section, so the line is straight and keeps its length. Stretched, all
 * rows are parallel in the patient, and the sheet that they make is unrolled, so the line keeps its bends within it.
 */
export function unfold(line: Line, { layout, angle, width }: Unfolding): Unfolded {
  const { stations, step, chord } = line;
  const upright = isUpright(line);
  // The end that lies towards the head is at the top, and that to the patient's left or back on the right.
  const sense = chord[dominantAxis(chord)] < 0 ? -1 : 1;
  const turn = sense * radians(angle);
  const fixed = layout === 'stretched' ? rotate(normalize(across(usualAcross(line), chord)), chord, turn) : null;
  const asides = stations.map(({ point }) => (fixed ? dot(point, fixed) : 0));
  const alongs = [0];
  for (let n = 1; n < stations.length; n++) {
    const [from, to] = [stations[n - 1].point, stations[n].point];
    alongs.push(alongs[n - 1] + (fixed ? distance(across(from, fixed), across(to, fixed)) : step));
  }
  const [span, low, high] = [alongs.at(-1)!, Math.min(...asides), Math.max(...asides)];
  const read = (list: number[], at: number): number => {
    const place = clamp(at / step, 0, list.length - 1);
    return mix(list[Math.floor(place)], list[Math.ceil(place)], place % 1);
  };
  const asideAt = (at: number): number => read(asides, at) - (low + high) / 2;
  const placeOf = (flat: Vec3): number => step * placeIn(alongs, sense * flat[upright ? 1 : 0] + span / 2);
  function rulingAt(at: number): Ruling {
    const station = stationAt(line, at);
    const side = fixed ?? spoke(station, turn);
    const flatTangent = normalize(across(station.tangent, side));
    const along = scale(dot(flatTangent, flatTangent) > 0.5 ? flatTangent : chord, sense);
    const axes = upright ? { right: side, up: along } : { right: along, up: side };
    return { ...axes, origin: addScaled(station.point, side, -asideAt(at)), side, depth: viewDirection(axes) };
  }
  function rulingThrough(flat: Vec3): Ruling {
    const [ruling, along] = [rulingAt(placeOf(flat)), flat[upright ? 1 : 0]];
    const beyond = along - clamp(along, -span / 2, span / 2);
    return { ...ruling, origin: addScaled(ruling.origin, upright ? ruling.up : ruling.right, beyond) };
  }
  // A stretched line may end along a row, where the picture's edge would cut the vessel lengthwise.
  const [breadth, reach] = [high - low + width, span + (fixed ? width / 2 : 0)];
  return {
    upright,
    size: upright ? { width: breadth, height: reach } : { width: reach, height: breadth },
    toFlat(at, aside = 0) {
      const [along, side] = [sense * (read(alongs, at) - span / 2), asideAt(at) + aside];
      return upright ? [side, along, 0] : [along, side, 0];
    },
    placeOf,
    rulingAt,
    rulingThrough,
    toPatient(flat) {
      const { origin, side } = rulingThrough(flat);
      return addScaled(origin, side, flat[upright ? 0 : 1]);
    },
  };
}

/** Shows the whole band, with `margin` pixels to spare at the ends of the line. */
export function fitFlat({ size: band, upright }: Unfolded, size: Size, margin = 0): Camera {
  const spared = (pixels: number, along: boolean): number =>
    along ? Math.max(pixels / 2, pixels - 2 * margin) : pixels;
  const pixel = Math.max(band.width / spared(size.width, !upright), band.height / spared(size.height, upright));
  return { center: [0, 0, 0], right: [1, 0, 0], up: [0, 1, 0], fov: pixel * Math.min(size.width, size.height) };
}

/** What a camera shows of flat space, from its left and its top edge. */
export function flatBox(camera: Camera, size: Size): Box {
  const [width, height] = [size.width, size.height].map((pixels) => pixels * pixelSize(camera, size));
  return { x: camera.center[0] - width / 2, y: camera.center[1] + height / 2, width, height };
}

/** A direction may run this much against its letter somewhere, and must run this much with it on average. */
const [MOST_AGAINST, LEAST_WITH] = [0.2, 0.5];

/**
 * An edge has a letter only where that holds for the whole line. The letters at its ends say which way it runs on the
 * whole, as round a dental arch. Those at its sides are read at any one place, so they must hold well at each.
 */
export function curvedLetters(line: Line, { rulingAt, upright }: Unfolded): EdgeLetters {
  const rulings = line.stations.map((_, n) => rulingAt(n * line.step));
  const lettersOf = (name: 'right' | 'up', sign: number): string =>
    [0, 1, 2]
      .map((axis) => {
        const parts = rulings.map((ruling) => sign * ruling[name][axis]);
        const mean = parts.reduce((sum, part) => sum + part, 0) / parts.length;
        const least = name === (upright ? 'right' : 'up') ? LEAST_WITH : -MOST_AGAINST;
        const holds = Math.abs(mean) > LEAST_WITH && parts.every((part) => part * Math.sign(mean) > least);
        return { size: Math.abs(mean), letter: holds ? ['RL', 'AP', 'IS'][axis][mean > 0 ? 1 : 0] : '' };
      })
      .sort((a, b) => b.size - a.size)
      .map(({ letter }) => letter)
      .join('');
  return {
    left: lettersOf('right', -1),
    right: lettersOf('right', 1),
    top: lettersOf('up', 1),
    bottom: lettersOf('up', -1),
  };
}
