// What the section, the handles and the commands for cropping and clipping share.
import { create } from 'zustand';
import { viewDirection } from '@core/geometry/camera';
import { directionLetters } from '@core/geometry/planes';
import { normalize, scale } from '@core/geometry/vector';
import type { Crop } from '@core/projection/crop';
import type { Projection } from '@core/projection/projection';
import type { SeriesInfo } from '@core/study/series';
import { refreshCommands } from '@renderer/commands/registry';
import { pivotOf } from '@renderer/views/viewport/actions';
import type { ViewHandle } from '@renderer/views/viewport/handle';

const SIDES: Partial<Record<string, string>> = { L: 'Left', R: 'Right', A: 'Front', P: 'Back', S: 'Head', I: 'Feet' };

/** Which handles the active 3D view shows. It belongs to the window, and is no work. */
export const useHandles = create(() => ({ crop: false, clip: true }));
useHandles.subscribe(refreshCommands);

/** The side of the patient on which a face of the crop box lies. */
export function sideName({ positioned, layout }: SeriesInfo, axis: number, face: keyof Crop): string {
  const outwards = normalize(scale(layout.grid.axes[axis], face === 'low' ? -1 : 1));
  return (positioned ? SIDES[directionLetters(outwards)[0]] : undefined) ?? `${'XYZ'[axis]} ${face}`;
}

export const changeProjection = ({ view, change }: ViewHandle, part: Partial<Projection>): void =>
  change({ projection: { ...view.projection, ...part } });

/** A clip plane that takes away the near side, where the view's own is or else through the middle of what it keeps. */
export const facingClip = (handle: ViewHandle): Projection['clip'] => ({
  point: handle.view.projection.clip?.point ?? pivotOf(handle),
  normal: scale(viewDirection(handle.view.camera), -1),
});
