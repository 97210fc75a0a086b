// The least distance between two objects is an annotation, which is measured again when either is made again.
import type { Annotation } from '@core/annotations/annotation';
import { measureClearance, type Clearance } from '@core/api/surfaces';
import { putAnnotation } from '@core/case/annotations';
import { get, valuesOf, type Case } from '@core/case/case';
import { annotationOwners, sceneOf } from '@core/case/scenes';
import type { SceneObject } from '@core/illustration/scene';
import { call } from '@renderer/api';
import { runJob } from '@renderer/state/jobs';
import { caseOf, edit } from './store';

function labelOf({ relation }: Clearance, [a, b]: string[]): string {
  return {
    apart: `Least distance, ${a} to ${b}`,
    crossing: `${a} meets ${b}`,
    'first inside': `${a} inside ${b}, least margin`,
    'second inside': `${b} inside ${a}, least margin`,
  }[relation];
}

export const distancesTo = (doc: Case, objectId: string): Annotation[] =>
  valuesOf(doc, 'annotation').filter(({ between }) => between?.includes(objectId));

/** Measures between two objects of one scene, in the case of `memberId`. It gives the annotation that it has added. */
export async function measureBetween(
  memberId: string,
  ids: [string, string],
  { step, gesture, id = crypto.randomUUID() }: { step: string; gesture?: string; id?: string },
): Promise<Annotation | undefined> {
  const placed = () => ids.map((one) => get(caseOf(memberId), 'scene-object', one));
  const [first, second] = placed();
  if (!first || !second) return undefined;
  const objects: SceneObject[] = [first.object, second.object];
  const found = await runJob('Measuring the least distance', (job) =>
    call(measureClearance, [objects[0].recipe, objects[1].recipe], job),
  );
  if (!found || placed().some((now, n) => now?.object.recipe !== objects[n].recipe)) return undefined;
  const doc = caseOf(memberId);
  const { right, up } = sceneOf(doc, first.frame).camera;
  const annotation: Annotation = {
    ...{
      id,
      kind: 'distance',
      seriesId: annotationOwners(doc, first.frame)[0],
      time: 0,
      right,
      up,
      anchored: true,
      textOffset: null,
    },
    points: found.points,
    label: labelOf(
      found,
      objects.map(({ name }) => name),
    ),
    between: ids,
  };
  edit(memberId, (now) => putAnnotation(now, annotation), step, gesture ?? id);
  return annotation;
}
