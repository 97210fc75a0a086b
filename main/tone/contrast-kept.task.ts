import { contrastKept, sitesOf, withLesions, type Greys, type Lesion } from '@core/tone/lesions';
import { basesOf, fieldOf } from '@core/tone/local/field';
import { pointToner } from '@core/tone/local/tone-voxels';
import type { Kept } from '@core/tone/seen';
import { slicesOf } from '@core/volume/plane';
import { placeOfSlice } from '@core/volume/sample';
import { shownGrey, type MappedVolume } from './mapped-volume';

/** A local operator is made anew with the lesions in the volume. They are too small to move a global one's statistics. */
export default function keptInEachTissue({ mapped, lesion }: { mapped: MappedVolume; lesion: Lesion }): Kept[] {
  const { volume, scene, local } = mapped;
  const source = slicesOf(volume);
  const sites = sitesOf(source, scene, lesion);
  const plain: Greys = (value) => shownGrey(mapped, value);
  const [before, after] = local
    ? [local.bases, basesOf(withLesions(source, sites, lesion), local.tone.field)].map((bases): Greys => {
        const toner = pointToner(fieldOf(local.tone, bases), volume);
        return (value, [i, j, k]) => toner(i, j, placeOfSlice(volume, k), value);
      })
    : [plain, plain];
  return sites.map((each) => ({
    tissue: each.tissue,
    step: each.step,
    share: contrastKept(source, each, lesion, before, after),
  }));
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'contrast-kept': typeof keptInEachTissue;
  }
}
