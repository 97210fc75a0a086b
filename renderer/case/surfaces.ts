import { get, remove, type Case } from '@core/case/case';
import { addObject, changeObject, changeScene, objectsOf, sceneFrameOf, sceneOf } from '@core/case/scenes';
import { select } from '@core/case/screen';
import { segmentBehind, sourceOfSegment } from '@core/case/segments';
import { orbitAxes, type Camera } from '@core/geometry/camera';
import { fitMeshes, isSeen, MOST_OBJECTS, objectSchema, type SceneObject } from '@core/illustration/scene';
import { attributesFor, shadingOf } from '@core/illustration/shading';
import { presetAmong, PRESETS } from '@core/segment/presets';
import type { Segment } from '@core/segment/segment';
import type { Member } from '@core/study/series';
import { recipeSchema, type RecipeInput } from '@core/surface/recipe';
import { builtObjects, withMeshes } from '@renderer/data/meshes';
import { viewSize } from '@renderer/state/app';
import { report } from '@renderer/state/messages';
import { distancesTo, measureBetween } from './distances';
import { caseOf, edit, useCases } from './store';

/** An atlas's colours, for objects that bring none. */
const COLOURS = ['#cf5a48', '#5f93c4', '#e2b94e', '#77ad6f', '#a981bd', '#dd8f55', '#5fb3ad', '#d586a6'];

/** Fits the visible objects into the view, from its present direction or from another. */
export function withFittedView(doc: Case, frame: string, axes?: Pick<Camera, 'right' | 'up'>): Case {
  const { objects, camera } = sceneOf(doc, frame);
  const meshes = builtObjects(objects.filter(isSeen)).map(({ surface }) => surface);
  const { width, height } = viewSize('illustrate') ?? { width: 1, height: 1 };
  return meshes.length > 0
    ? changeScene(doc, frame, { camera: fitMeshes(meshes, axes ?? camera, width / height) })
    : doc;
}

/** The defaults for the scene's largest mesh. */
export function withUsualShading(doc: Case, frame: string): Case {
  const [largest] = builtObjects(objectsOf(doc, frame)).sort(
    (a, b) => b.surface.indices.length - a.surface.indices.length,
  );
  const attributes = attributesFor(largest?.surface.roughness ?? 0);
  return changeScene(doc, frame, { attributes, shading: shadingOf(attributes) });
}

type NewObject = Partial<Omit<SceneObject, 'recipe'>> & { name: string; recipe: RecipeInput };

interface Making {
  /** Its name in the history. */
  step?: string;
  gesture?: string;
  /** More of the same step. */
  also?(doc: Case): Case;
}

/**
 * Makes a mesh and then adds its object to the scene of the frame that `over` lies in, as a job of its own unless
 * `signal` is another's. False after a failure or a cancel.
 */
export async function addSurface(
  over: Member,
  given: NewObject,
  { step = `adding ${given.name}`, gesture, signal, also = (doc) => doc }: Making & { signal?: AbortSignal } = {},
): Promise<boolean> {
  const frame = sceneFrameOf(over);
  const others = objectsOf(caseOf(over.id), frame);
  if (others.length >= MOST_OBJECTS)
    return (report(`A scene holds at most ${MOST_OBJECTS} objects.`, 'warning'), false);
  const unused = COLOURS.find((colour) => others.every((other) => other.colour !== colour));
  const colour = given.colour ?? unused ?? COLOURS[others.length % COLOURS.length];
  const object = objectSchema.parse({ id: crypto.randomUUID(), style: others.at(-1)?.style, ...given, colour });
  const add = (before: Case): Case => {
    const doc = select(addObject(also(before), frame, object, over.id), { object: object.id });
    const isFirst = objectsOf(before, frame).length === 0;
    return isFirst ? withFittedView(withUsualShading(doc, frame), frame, orbitAxes(0, 0)) : withFittedView(doc, frame);
  };
  return (await withMeshes([object], () => (edit(over.id, add, step, gesture ?? object.id), true), signal)) ?? false;
}

export function objectOfSegment(segment: Segment): NewObject {
  const { name, colour, methods } = segment;
  const preset = presetAmong(methods);
  return { name, colour, recipe: { source: sourceOfSegment(segment), triangles: preset && PRESETS[preset].triangles } };
}

const caseWith = ({ id }: SceneObject): Case | undefined =>
  useCases.getState().cases.find((doc) => get(doc, 'scene-object', id));

/** Changes how an object is made, and measures its least distances again. After a failure or a cancel it stays as it was. */
export async function remakeSurface(
  object: SceneObject,
  given: RecipeInput,
  { step = `remaking ${object.name}`, gesture = crypto.randomUUID(), also = (doc) => doc }: Making = {},
): Promise<boolean> {
  const { id, name } = object;
  const [recipe, studyId] = [recipeSchema.parse(given), caseWith(object)?.work['scene-object'].get(id)?.studyId ?? ''];
  const stale = await withMeshes([{ name, recipe }], () => {
    const distances = distancesTo(caseOf(studyId), id);
    const change = (doc: Case): Case =>
      distances.reduce((some, old) => remove(some, 'annotation', old.id), changeObject(also(doc), id, { recipe }));
    return (edit(studyId, change, step, gesture), distances);
  });
  for (const old of stale ?? []) await measureBetween(studyId, old.between!, { step, gesture, id: old.id });
  return stale !== undefined;
}

/** Makes an object again from its segment as that is now. */
export async function updateSurface(object: SceneObject, making?: Making): Promise<boolean> {
  const doc = caseWith(object);
  const segment = doc && segmentBehind(doc, object);
  return !!segment && remakeSurface(object, { ...object.recipe, source: sourceOfSegment(segment) }, making);
}
