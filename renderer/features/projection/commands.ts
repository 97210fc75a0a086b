import { deepened, flipped, tilted } from '@core/illustration/move-plane';
import { isCinematic, modeOf, type Projection } from '@core/projection/projection';
import type { Command } from '@renderer/commands/command';
import { isCt } from '@renderer/data/is-ct';
import { peekVolume } from '@renderer/data/volumes';
import { DEPTH_STEPS, TILT_STEP } from '@renderer/views/overlays/plane-handles';
import { activeView } from '@renderer/views/viewport/active-view';
import { arrowDrag, arrowKeys } from '@renderer/views/viewport/camera-gestures';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { changeProjection, facingClip, useHandles } from './cutting';

interface On3d extends Omit<Command, 'when' | 'checked' | 'run'> {
  when?(handle: ViewHandle): unknown;
  checked?(handle: ViewHandle): boolean;
  run(handle: ViewHandle, key: string): void;
}

const active = (): ViewHandle => activeView.current!.handle!;

/** A command for the active view, where that is one of a case's 3D views. */
const on3d = ({ id, when, checked, run, ...rest }: On3d): Command => ({
  ...rest,
  id: `projection.${id}`,
  category: '3D view',
  when() {
    const handle = activeView.current?.handle;
    return handle?.key && handle.view.plane === '3d' && (!when || when(handle));
  },
  checked: checked && (() => checked(active())),
  run: (_, key) => run(active(), key),
});

type Clip = NonNullable<Projection['clip']>;

const onClip = (command: Omit<On3d, 'run'>, moved: (clip: Clip, handle: ViewHandle, key: string) => Clip | null) =>
  on3d({
    ...command,
    when: ({ view }) => view.projection.clip,
    run: (handle, key) => changeProjection(handle, { clip: moved(handle.view.projection.clip!, handle, key) }),
  });

/** Finding the table takes the whole volume in memory. */
export const canHideTable = ({ view, info }: ViewHandle): boolean =>
  (info.units === 'HU' || isCt(info)) && (peekVolume(info, view.time)?.held ?? true);

export const PROJECTION_COMMANDS: Command[] = [
  on3d({
    id: 'cinematic',
    label: 'Cinematic look',
    keys: ['K'],
    when: ({ view }) => modeOf(view.projection).takesLighting,
    checked: ({ view }) => isCinematic(view.projection),
    run: (handle) => changeProjection(handle, { lighting: true, cinematic: !isCinematic(handle.view.projection) }),
  }),
  on3d({
    id: 'segments',
    label: 'Colour the segments inside',
    when: ({ view }) => modeOf(view.projection).composites,
    checked: ({ view }) => view.projection.colourSegments,
    run: (handle) => changeProjection(handle, { colourSegments: !handle.view.projection.colourSegments }),
  }),
  on3d({
    id: 'table',
    label: 'Remove the table',
    when: canHideTable,
    checked: ({ view }) => view.hideTable,
    run: ({ view, change }) => change({ hideTable: !view.hideTable }),
  }),
  on3d({
    id: 'cropBox',
    label: 'Crop in the view',
    keys: ['H'],
    places: ['crop'],
    checked: () => useHandles.getState().crop,
    run: () => useHandles.setState(({ crop }) => ({ crop: !crop })),
  }),
  on3d({
    id: 'uncrop',
    label: 'Uncrop',
    places: ['crop'],
    when: ({ view }) => view.projection.crop,
    run: (handle) => changeProjection(handle, { crop: null }),
  }),
  on3d({
    id: 'clip',
    label: 'Clip plane',
    keys: ['X'],
    checked: ({ view }) => view.projection.clip !== null,
    run: (handle) => changeProjection(handle, { clip: handle.view.projection.clip ? null : facingClip(handle) }),
  }),
  onClip({ id: 'faceClip', label: 'Face the view', places: ['clip'] }, (_, handle) => facingClip(handle)),
  onClip({ id: 'flipClip', label: 'Other side', keys: ['Shift+X'], places: ['clip'] }, flipped),
  onClip(
    { id: 'moveClip', label: 'Move the clip plane by 1 or 10 mm', keys: Object.keys(DEPTH_STEPS), keysOnly: true },
    (clip, _, key) => deepened(clip, DEPTH_STEPS[key]),
  ),
  onClip(
    { id: 'tiltClip', label: 'Tilt the clip plane by 5°', keys: arrowKeys('Alt+'), keysOnly: true },
    (clip, { view }, key) => tilted(clip, view.camera, arrowDrag(key, TILT_STEP)),
  ),
  on3d({
    id: 'clipHandles',
    label: 'Handles',
    places: ['clip'],
    when: ({ view }) => view.projection.clip,
    checked: () => useHandles.getState().clip,
    run: () => useHandles.setState(({ clip }) => ({ clip: !clip })),
  }),
];
