import { findMidPlane } from '@core/api/surfaces';
import { memberOf, type Case } from '@core/case/case';
import { annotationOwners } from '@core/case/scenes';
import type { SceneObject } from '@core/illustration/scene';
import { radians } from '@core/numbers';
import type { SeriesInfo } from '@core/study/series';
import type { Mirror } from '@core/surface/recipe';
import { isVolume } from '@core/view/defaults';
import { call } from '@renderer/api';
import { addSurface } from '@renderer/case/surfaces';
import { runJob } from '@renderer/state/jobs';
import { report } from '@renderer/state/messages';

/** A whole head, chest or pelvis has more symmetry, about a plane that leans by fewer degrees. One limb has a plane of its own. */
const [LEAST_SYMMETRY, MOST_LEAN] = [0.6, 15];

/** The series whose symmetry gives the plane: a CT, whose skeleton is the most symmetric, or else the first volume. */
export function seriesToMirrorBy(doc: Case): SeriesInfo | undefined {
  const volumes = annotationOwners(doc).flatMap((id) => {
    const member = memberOf(doc, id);
    return member && 'layout' in member && isVolume(member) && member.positioned ? member : [];
  });
  return volumes.find(({ modality }) => modality === 'CT') ?? volumes.at(0);
}

/** A threshold and a mesh have no voxels of their own that could be halved. */
export const canHalve = ({ recipe: { source } }: SceneObject): boolean =>
  source.kind !== 'threshold' && source.kind !== 'mesh';

export async function addMirrorImage(
  info: SeriesInfo,
  { name, recipe }: SceneObject,
  side: Mirror['side'],
): Promise<void> {
  const found = await runJob('Finding the plane of symmetry', (job) => call(findMidPlane, { seriesId: info.id }, job));
  if (!found) return;
  const { symmetry, ...plane } = found;
  const object = { name: `${name}, ${side === 'both' ? '' : `${side} side `}mirrored`, opacity: 0.6, onSlices: true };
  if (!(await addSurface(info, { ...object, recipe: { ...recipe, mirror: { ...plane, side } } }))) return;
  const doubtful = symmetry < LEAST_SYMMETRY || plane.normal[0] < Math.cos(radians(MOST_LEAN));
  const how = doubtful
    ? 'The series shows no clear midline, so the plane is a guess'
    : 'The plane was estimated from the series';
  report(`${how}. Check it on the slices, and move it under Mirror.`, doubtful ? 'warning' : 'info');
}
