import { create } from 'zustand';
import { changeObject, changeScene, objectsOf, shownFrame } from '@core/case/scenes';
import type { Scene, SceneObject } from '@core/illustration/scene';
import type { MapName } from '@core/illustration/shading';
import { editActive } from '@renderer/case/store';
import type { Context } from '@renderer/commands/command';

/** Whether the map gallery is open, and the map that is shown alone. */
export const useMaps = create<{ gallery: boolean; map: MapName | null }>(() => ({ gallery: false, map: null }));

export const STYLE_NAMES = { grey: 'Grey', stipple: 'Stipple', hatching: 'Hatching', colour: 'Colour' };

export const showsScene = ({ doc, screen }: Context): boolean =>
  screen.workspace === 'illustrate' && objectsOf(doc).length > 0;

export const editObject = ({ id, name }: SceneObject, change: Partial<SceneObject>): void =>
  editActive((doc) => changeObject(doc, id, change), `change of ${name}`);

/** Of the scene that is shown. A change of the camera alone is no step. */
export const editScene = (
  change: Partial<Omit<Scene, 'objects'>>,
  step = change.shading && 'change of the shading',
): void => editActive((doc) => changeScene(doc, shownFrame(doc), change), step);
