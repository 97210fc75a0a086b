import { putSegment, newSegment, segmentsOf } from '@core/case/segments';
import { changeView } from '@core/case/views';
import type { Vec3 } from '@core/geometry/vector';
import { methodOf, type Operation } from '@core/segment/operations';
import type { PresetName } from '@core/segment/presets';
import type { Segment } from '@core/segment/segment';
import {
  isUnchanged,
  operated,
  presetSegment,
  readViewOf,
  splitAt,
  withSplit,
  withVoxelsOf,
} from '@renderer/case/segments';
import { caseOf, edit } from '@renderer/case/store';
import { report } from '@renderer/state/messages';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { stop } from './store';

/** `action` stands before the segment's name in the history, as in `smoothing`. */
export async function changeSegment(
  { view }: ViewHandle,
  segment: Segment,
  operation: Operation,
  action: string,
): Promise<void> {
  stop();
  const name = `${action} ${segment.name}`;
  const made = await operated(segment, view.time, operation, name[0].toUpperCase() + name.slice(1));
  if (!made || !isUnchanged(segment)) return;
  if (made.slices.every((slice, k) => slice === segment.slices[k]))
    return report(`That changes no voxel of ${segment.name}.`);
  edit(segment.seriesId, (doc) => withVoxelsOf(doc, made), name, crypto.randomUUID());
}

export async function addPreset({ info, view }: ViewHandle, preset: PresetName): Promise<void> {
  const segment = await presetSegment(info, preset, { ...readViewOf(caseOf(info.id), info.id), time: view.time });
  if (segment) edit(info.id, (doc) => putSegment(doc, segment), `adding ${segment.name}`, segment.id);
}

export async function takeSingleBone({ info, view }: ViewHandle, point: Vec3): Promise<void> {
  const split = await splitAt(info, view.time, point);
  if (split) edit(info.id, (doc) => withSplit(doc, split), `splitting off ${split.bone.name}`, split.bone.id);
}

const BONE_WITH_RIM = { op: 'bone-with-rim' } as const;

export const isBoneCut = ({ methods }: Segment): boolean => methods[0] === methodOf(BONE_WITH_RIM);

/** Cuts the bone out of a 3D view. It is a segment like any other, and so can be mended with the brush. */
export async function removeBone({ info, view, key }: ViewHandle): Promise<void> {
  const known = segmentsOf(caseOf(info.id), info.id).findLast(isBoneCut);
  const empty = { ...newSegment(caseOf(info.id), info, crypto.randomUUID(), 'Removed bone', true), visible: false };
  const segment = known ?? (await operated(empty, view.time, BONE_WITH_RIM, 'Finding the bone'));
  if (!segment || !key) return;
  const cut = { segmentId: segment.id, keep: false };
  edit(
    info.id,
    (doc) => changeView(known ? doc : putSegment(doc, segment), key, { cut }),
    'removing the bone',
    crypto.randomUUID(),
  );
}
