import { useMemo } from 'react';
import { create } from 'zustand';
import { useShallow } from 'zustand/shallow';
import { buildSurface, type BuiltSurface } from '@core/api/surfaces';
import { valuesOf } from '@core/case/case';
import type { SceneObject } from '@core/illustration/scene';
import { memoize } from '@core/memo';
import type { Recipe } from '@core/surface/recipe';
import { sourceIds } from '@core/surface/source-ids';
import { call } from '@renderer/api';
import { useCases } from '@renderer/case/store';
import { runJob } from '@renderer/state/jobs';
import { Leases, type Leasable, type Lease } from './leases';
import { onForgetVolumes } from './volumes';

export type BuiltObject = SceneObject & BuiltSurface;

/** Undefined while it is made. Null after a failure or a cancel: then it is not tried again unasked. */
export type MeshState = BuiltSurface | null | undefined;

type Wanted = Pick<SceneObject, 'name' | 'recipe'>;

/** Meshes that no scene has are kept up to this, so that undo brings a surface back at once. */
const IDLE_BYTES = 160 * 2 ** 20;

const useVersion = create(() => 0);
const changed = (): void => useVersion.setState((version) => version + 1);

class Mesh implements Leasable {
  built: MeshState;
  readonly ready: Promise<MeshState>;

  /** Without a `signal` it is made as a job that the user sees. */
  constructor(
    readonly wanted: Wanted,
    signal?: AbortSignal,
  ) {
    const { name, recipe } = wanted;
    const making = signal
      ? call(buildSurface, recipe, { signal })
      : runJob(`Making ${name}`, (job) => call(buildSurface, recipe, job));
    this.ready = making.then((built) => (this.built = built)).finally(() => ((this.built ??= null), changed()));
  }

  /** A vertex's normals, curvatures and stroke fields take about nine times the room of its position. */
  get idleBytes(): number | null {
    return this.built ? 10 * this.built.surface.positions.byteLength + this.built.surface.indices.byteLength : null;
  }

  dispose(): void {}
}

/** By recipe, which names its patient's series or holds its own voxels. */
const meshes = new Leases<Mesh>(IDLE_BYTES);
const keyOf = memoize((recipe: Recipe) => JSON.stringify(recipe));
const lease = (wanted: Wanted, signal?: AbortSignal) =>
  meshes.acquire(keyOf(wanted.recipe), () => new Mesh(wanted, signal));

export const meshOf = ({ recipe }: Wanted): MeshState => meshes.peek(keyOf(recipe))?.built;

export const useMeshesOf = (objects: Wanted[]): MeshState[] => useVersion(useShallow(() => objects.map(meshOf)));

/** The objects whose meshes are ready, for drawing and picking. */
export const builtObjects = (objects: SceneObject[], built = objects.map(meshOf)): BuiltObject[] =>
  objects.flatMap((object, n) => (built[n] ? { ...object, ...built[n] } : []));

export function useBuiltObjects(objects: SceneObject[]): BuiltObject[] {
  const built = useMeshesOf(objects);
  return useMemo(() => builtObjects(objects, built), [objects, built]);
}

/** Makes meshes and lends them to some work. With a `signal` a failure is thrown; else it is reported, and nothing is done. */
export async function withMeshes<Result>(
  objects: Wanted[],
  work: (built: BuiltSurface[]) => Result | Promise<Result>,
  signal?: AbortSignal,
): Promise<Result | undefined> {
  const leases: Lease<Mesh>[] = [];
  try {
    const built: BuiltSurface[] = [];
    for (const object of objects) {
      if (meshOf(object) === null) remakeMesh(object);
      const mesh = await leases[leases.push(lease(object, signal)) - 1].item.ready;
      if (mesh) built.push(mesh);
      else if (signal) throw new Error(`The surface ${object.name} could not be made.`);
      else return undefined;
    }
    return await work(built);
  } finally {
    for (const { release } of leases) release();
  }
}

let held: { objects: Wanted[]; leases: Lease<Mesh>[] } = { objects: [], leases: [] };

/** Holds the meshes of all open scenes, and makes those that are missing. */
function hold(objects = held.objects): void {
  const earlier = held.leases;
  held = { objects, leases: objects.map((object) => lease(object)) };
  for (const { release } of earlier) release();
}

export function remakeMesh({ recipe }: Wanted): void {
  meshes.drop(({ wanted }) => keyOf(wanted.recipe) === keyOf(recipe));
  hold();
  changed();
}

useCases.subscribe(({ cases }) => {
  const objects = cases.flatMap((doc) => valuesOf(doc, 'scene-object').map(({ object }) => object));
  if (objects.length !== held.leases.length || objects.some((object, n) => object !== held.objects[n])) hold(objects);
});

// A series that is opened again may have changed. What no scene has goes too, as it may be a closed patient's.
onForgetVolumes((ids) => {
  if (ids.length === 0) return;
  const used = new Set(held.leases.map(({ item }) => item));
  meshes.drop((mesh) => !used.has(mesh) || sourceIds(mesh.wanted.recipe.source).some((id) => ids.includes(id)));
  held = { ...held, objects: [] };
});
