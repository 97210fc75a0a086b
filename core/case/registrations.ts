import { invertRigid, movePoint, type Rigid } from '../geometry/rigid';
import type { Vec3 } from '../geometry/vector';
import type { SeriesInfo } from '../study/series';
import { shareSpace } from '../view/warnings';
import { get, put, remove, seriesOf, valuesOf, type Case } from './case';
import type { ValueOf } from './parts';

export type Registration = ValueOf<'registration'>;

/** Either way round. */
export const registrationOf = (doc: Case, a: string, b: string): Registration | undefined =>
  get(doc, 'registration', `${a} ${b}`) ?? get(doc, 'registration', `${b} ${a}`);

/**
 * The registration that holds between two series, with its transform from the first's patient space to the second's.
 * One that joins two frames of reference holds for all their series, so a PET follows its CT.
 */
export function registrationBetween(
  doc: Case,
  fromId: string,
  toId: string,
): { registration: Registration; transform: Rigid } | null {
  const linked = (registration: Registration, forward: boolean) => ({
    registration,
    transform: forward ? registration.transform : invertRigid(registration.transform),
  });
  const own = registrationOf(doc, fromId, toId);
  if (own) return linked(own, own.fixedId === fromId);
  const share = (a: string, b: string): boolean => {
    const [one, other] = [seriesOf(doc, a), seriesOf(doc, b)];
    return one !== undefined && other !== undefined && shareSpace(one, other);
  };
  if (share(fromId, toId)) return null;
  const joining = valuesOf(doc, 'registration').filter(
    ({ fixedId, movingId }) =>
      (share(fromId, fixedId) && share(toId, movingId)) || (share(fromId, movingId) && share(toId, fixedId)),
  );
  const found = joining.findLast(({ automatic }) => !automatic?.poor) ?? joining.at(-1);
  return found ? linked(found, share(fromId, found.fixedId)) : null;
}

export const isPoorlyRegistered = (doc: Case, a: string, b: string): boolean =>
  registrationBetween(doc, a, b)?.registration.automatic?.poor === true;

/** The same place in another series of the case, where a registration or a common frame says so. */
export function samePlace(doc: Case, from: SeriesInfo, to: SeriesInfo, point: Vec3): Vec3 | null {
  const transform = registrationBetween(doc, from.id, to.id)?.transform;
  return transform ? movePoint(transform, point) : shareSpace(from, to) ? point : null;
}

export type Fit = Omit<Registration, 'fixedId' | 'movingId'>;

/** Replaces what is known of two series; null forgets it. */
export function register(doc: Case, fixedId: string, movingId: string, found: Fit | null): Case {
  const [key, other] = [`${fixedId} ${movingId}`, remove(doc, 'registration', `${movingId} ${fixedId}`)];
  if (!found) return remove(other, 'registration', key);
  return put(other, 'registration', key, [fixedId, movingId], { fixedId, movingId, ...found });
}
