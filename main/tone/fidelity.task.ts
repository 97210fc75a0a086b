import { structuralFidelity, type Fidelity } from '@core/tone/fidelity';
import { fieldOf } from '@core/tone/local/field';
import { fieldPlane, tonePlane } from '@core/tone/local/tone-voxels';
import type { VoxelPlane } from '@core/tone/seen';
import { alignedPlane, slicesOf } from '@core/volume/plane';
import { shownGrey, type MappedVolume } from './mapped-volume';

/** Of one plane of voxels, a pixel for each, in the 256 greys of a display. */
export default function fidelity({ mapped, plane }: { mapped: MappedVolume; plane: VoxelPlane }): Fidelity | null {
  const { volume, scene, local } = mapped;
  const { minimum } = scene.histogram;
  const values = alignedPlane(slicesOf(volume), plane.axis, plane.place, minimum);
  // The edge of the padding is no structure of the patient's.
  values.data = values.data.map((value) => Math.max(minimum, value));
  const greys = values.data.map((value) => (local ? 0 : 255 * shownGrey(mapped, value)));
  if (local) {
    const field = fieldPlane(fieldOf(local.tone, local.bases), volume, plane.axis, plane.place);
    tonePlane(values, local.tone, field, greys, [0, 255]);
  }
  return structuralFidelity(values, greys.map(Math.round));
}

declare module '@main/workers/tasks' {
  interface Tasks {
    fidelity: typeof fidelity;
  }
}
