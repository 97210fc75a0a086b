// Vessels whose centreline and lumen are known.
import { distance } from '@core/geometry/vector';

export const [BLOOD, TISSUE] = [340, 40];

/** From how far a point lies inside the wall, in millimetres. The edge is blurred as a scanner's is. */
export const enhanced = (depth, blood = BLOOD) => TISSUE + (blood - TISSUE) / (1 + Math.exp(-depth / 0.3));

/** Right-handed about the z axis. Its frames twist by 87° a turn if they follow its bend. */
export const HELIX = { radius: 14, rise: 6, tube: 3, from: -4.5, to: 4.5 };
const { radius, rise } = HELIX;
export const helixAt = (t) => [radius * Math.cos(t), radius * Math.sin(t), rise * t];
export const HELIX_SPEED = Math.hypot(radius, rise);

/** The parameter of the helix's nearest point. */
export function helixNear([x, y, z]) {
  const angle = Math.atan2(y, x);
  let t = angle + 2 * Math.PI * Math.round((z / rise - angle) / (2 * Math.PI));
  for (let n = 0; n < 6; n++)
    t +=
      (radius * (y * Math.cos(t) - x * Math.sin(t)) + rise * (z - rise * t)) /
      Math.max(100, radius * Math.hypot(x, y) + rise ** 2);
  return t;
}

export const offHelix = (point) => distance(point, helixAt(helixNear(point)));

/** A unit vector across the helix that does not turn about it: its normal, turned back by its torsion. */
export function untwisted(t, start = 0) {
  const angle = start - (rise / HELIX_SPEED) * t;
  const normal = [-Math.cos(t), -Math.sin(t), 0];
  const binormal = [rise * Math.sin(t), -rise * Math.cos(t), radius].map((part) => part / HELIX_SPEED);
  return normal.map((part, axis) => part * Math.cos(angle) + binormal[axis] * Math.sin(angle));
}

/** Along z and bowed to the left, 10 mm wide, and 4 mm at z = 8. */
export const bowedCentre = (z) => [6 * Math.cos(z / 20) - 3, 0, z];
const bowedRadius = (z) => 5 - 3 * Math.exp(-(((z - 8) / 7) ** 2));

export function bowed([x, y, z]) {
  const slope = -0.3 * Math.sin(z / 20);
  const aside = (x - bowedCentre(z)[0]) / Math.hypot(1, slope);
  return enhanced(bowedRadius(z) - Math.hypot(aside, y));
}
