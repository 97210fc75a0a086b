import { invertRigid, movePoint, type Rigid } from '../geometry/rigid';
import type { Vec3 } from '../geometry/vector';
import type { SeriesInfo } from '../study/series';
import { shareSpace } from '../view/warnings';
import { get, put, remove, type Case } from './case';
import type { ValueOf } from './parts';

export type Registration = ValueOf<'registration'>;

/** Either way round. */
export const registrationOf = (doc: Case, a: string, b: string): Registration | undefined =>
  get(doc, 'registration', `${a} ${b}`) ?? get(doc, 'registration', `${b} ${a}`);

/** From one series' patient space to another's, where the user has registered them. */
export function transformBetween(doc: Case, fromId: string, toId: string): Rigid | null {
  const found = registrationOf(doc, fromId, toId);
  if (!found) return null;
  return found.fixedId === fromId ? found.transform : invertRigid(found.transform);
}

/** The same place in another series of the case, where a registration or a common frame says so. */
export function samePlace(doc: Case, from: SeriesInfo, to: SeriesInfo, point: Vec3): Vec3 | null {
  const transform = transformBetween(doc, from.id, to.id);
  return transform ? movePoint(transform, point) : shareSpace(from, to) ? point : null;
}

export type LandmarkFit = Omit<Registration, 'fixedId' | 'movingId'>;

/** Replaces what is known of two series; null forgets it. */
export function register(doc: Case, fixedId: string, movingId: string, found: LandmarkFit | null): Case {
  const [key, other] = [`${fixedId} ${movingId}`, remove(doc, 'registration', `${movingId} ${fixedId}`)];
  if (!found) return remove(other, 'registration', key);
  return put(other, 'registration', key, [fixedId, movingId], { fixedId, movingId, ...found });
}
