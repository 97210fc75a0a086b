// Illustrations. A case has one scene for each frame of reference.
import { emptyScene, frameOf, type Scene, type SceneObject } from '../illustration/scene';
import { memoize } from '../memo';
import type { Member } from '../study/series';
import { sourceIds } from '../surface/source-ids';
import { get, itemsOf, memberOf, membersOf, put, update, valuesOf, type Case } from './case';
import type { ValueOf } from './parts';
import { screenOf } from './screen';

/** Meshes that lie over no series are in the frame with no name. */
export const sceneFrameOf = (member: Member): string =>
  'kind' in member && member.kind === 'mesh' ? '' : frameOf(member);

/** The frame whose scene Illustrate shows. */
export function shownFrame(doc: Case): string {
  const focus = memberOf(doc, screenOf(doc).focusId);
  return focus ? sceneFrameOf(focus) : '';
}

const objectsByFrame = memoize((placed: ValueOf<'scene-object'>[]) => {
  const frames = new Map<string, SceneObject[]>();
  for (const { frame, object } of placed) frames.set(frame, [...(frames.get(frame) ?? []), object]);
  return frames;
});

const EMPTY = emptyScene();

export const objectsOf = (doc: Case, frame = shownFrame(doc)): SceneObject[] =>
  objectsByFrame(valuesOf(doc, 'scene-object')).get(frame) ?? EMPTY.objects;

/** The object that the inspector shows. */
export const selectedObject = (doc: Case): SceneObject | undefined =>
  objectsOf(doc).find(({ id }) => id === screenOf(doc).selected.object) ?? objectsOf(doc).at(-1);

const assemble = memoize(
  ({ frame, ...look }: Omit<Scene, 'objects'> & { frame?: string }, objects: SceneObject[]): Scene => ({
    ...look,
    objects,
  }),
);

export const sceneOf = (doc: Case, frame = shownFrame(doc)): Scene =>
  assemble(valuesOf(doc, 'scene').findLast((look) => look.frame === frame) ?? EMPTY, objectsOf(doc, frame));

/** Changes a scene's camera, shading or cuts. */
export function changeScene(doc: Case, frame: string, change: Partial<Omit<Scene, 'objects'>>): Case {
  const { objects, ...look } = { ...sceneOf(doc, frame), ...change };
  const keepers = [
    ...itemsOf(doc, 'scene').filter(({ value }) => value.frame === frame),
    ...itemsOf(doc, 'scene-object').filter(({ value }) => value.frame === frame),
  ].map(({ about }) => about[0]);
  return [...new Set(keepers)].reduce((some, id) => {
    // One file of contours may keep the scenes of several frames.
    const key = (get(doc, 'scene', id)?.frame ?? frame) === frame ? id : `${id} ${frame}`;
    return put(some, 'scene', key, [id], { frame, ...look });
  }, doc);
}

/** An object is about what it is made from and, where that does not lie in its frame, about `over`, which does. */
export function addObject(doc: Case, frame: string, object: SceneObject, over: string): Case {
  const own = sourceIds(object.recipe.source);
  const inFrame = own.some((id) => membersOf(doc).some((member) => member.id === id && frameOf(member) === frame));
  return put(doc, 'scene-object', object.id, inFrame ? own : [...new Set([over, ...own])], { frame, object });
}

export function changeObject(doc: Case, id: string, change: Partial<SceneObject>): Case {
  const placed = get(doc, 'scene-object', id);
  return placed ? update(doc, 'scene-object', id, { object: { ...placed.object, ...change } }) : doc;
}

/** What a scene's annotations may belong to: first what its surfaces are made from, then the other series in its frame. */
export function annotationOwners(doc: Case, frame = shownFrame(doc)): string[] {
  const sources = objectsOf(doc, frame).flatMap(({ recipe }) => sourceIds(recipe.source));
  const inFrame = doc.series.filter((info) => frameOf(info) === frame).map(({ id }) => id);
  return [...new Set([...sources.filter((id) => inFrame.includes(id)), ...inFrame, ...sources])];
}
