import type { Case } from '@core/case/case';
import { addObject, changeScene, objectsOf, sceneFrameOf, sceneOf } from '@core/case/scenes';
import { select } from '@core/case/screen';
import { orbitAxes, type Camera } from '@core/geometry/camera';
import { fitMeshes, isSeen, MOST_OBJECTS, objectSchema, type SceneObject } from '@core/illustration/scene';
import { attributesFor, shadingOf } from '@core/illustration/shading';
import type { Member } from '@core/study/series';
import type { RecipeInput } from '@core/surface/recipe';
import { builtObjects, withMeshes } from '@renderer/data/meshes';
import { viewSize } from '@renderer/state/app';
import { report } from '@renderer/state/messages';
import { caseOf, edit } from './store';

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

/**
 * Makes a mesh and then adds its object to the scene of the frame that `over` lies in, as a job of its own unless
 * `signal` is another's. False after a failure or a cancel.
 */
export async function addSurface(
  over: Member,
  given: NewObject,
  { step = `adding ${given.name}`, gesture, signal }: { step?: string; gesture?: string; signal?: AbortSignal } = {},
): Promise<boolean> {
  const frame = sceneFrameOf(over);
  const others = objectsOf(caseOf(over.id), frame);
  if (others.length >= MOST_OBJECTS)
    return (report(`A scene holds at most ${MOST_OBJECTS} objects.`, 'warning'), false);
  const unused = COLOURS.find((colour) => others.every((other) => other.colour !== colour));
  const colour = given.colour ?? unused ?? COLOURS[others.length % COLOURS.length];
  const object = objectSchema.parse({ id: crypto.randomUUID(), style: others.at(-1)?.style, ...given, colour });
  const add = (before: Case): Case => {
    const doc = select(addObject(before, frame, object, over.id), { object: object.id });
    const isFirst = objectsOf(before, frame).length === 0;
    return isFirst ? withFittedView(withUsualShading(doc, frame), frame, orbitAxes(0, 0)) : withFittedView(doc, frame);
  };
  return (await withMeshes([object], () => (edit(over.id, add, step, gesture ?? object.id), true), signal)) ?? false;
}
