import { getHistogram } from '@core/api/studies';
import { listStructures } from '@core/api/surfaces';
import { memberOf, remove, seriesOf } from '@core/case/case';
import { objectsOf, sceneFrameOf } from '@core/case/scenes';
import { changeScreen } from '@core/case/screen';
import { putSegment, segmentBehind } from '@core/case/segments';
import type { Vec3 } from '@core/geometry/vector';
import { frameOf, type SceneObject } from '@core/illustration/scene';
import type { PresetName } from '@core/segment/presets';
import type { Member, SeriesInfo } from '@core/study/series';
import { fixedPresetOf, intermeansThreshold } from '@core/surface/thresholds';
import { call } from '@renderer/api';
import { bringInto } from '@renderer/case/join';
import { isSkeleton, presetSegment, readViewOf, splitAt, withSplit } from '@renderer/case/segments';
import { activeCase, caseOf, edit } from '@renderer/case/store';
import { addSurface, objectOfSegment, remakeSurface, updateSurface } from '@renderer/case/surfaces';
import { volumeKeyOf } from '@renderer/data/volumes';
import { runJob } from '@renderer/state/jobs';
import { report, reportError } from '@renderer/state/messages';

function sourceOf(info: SeriesInfo) {
  const { time, crop } = readViewOf(caseOf(info.id), info.id);
  return { kind: 'threshold', seriesId: info.id, time, suv: volumeKeyOf(info, time).suv, crop } as const;
}

/** Its segment is made too, for editing in Read, where it is not tinted unasked. */
export async function addPreset(info: SeriesInfo, preset: PresetName): Promise<void> {
  const segment = await presetSegment(info, preset);
  if (!segment) return;
  // Skin would hide whatever is there already.
  const veil = preset === 'skin' && objectsOf(caseOf(info.id), frameOf(info)).length > 0 ? { opacity: 0.25 } : {};
  await addSurface(
    info,
    { ...objectOfSegment(segment), ...veil },
    { also: (doc) => putSegment(doc, { ...segment, visible: false }) },
  );
}

/** Makes an object of a fixed preset again, by today's. Its looks and its crop box stay. */
export async function renewPreset(object: SceneObject): Promise<void> {
  const { source, mirror } = object.recipe;
  const preset = fixedPresetOf(source);
  const info = source.kind === 'threshold' && seriesOf(caseOf(source.seriesId), source.seriesId);
  const segment = preset && info && (await presetSegment(info, preset, source));
  if (segment)
    await remakeSurface(
      object,
      { ...objectOfSegment(segment).recipe, mirror },
      { also: (doc) => putSegment(doc, { ...segment, visible: false }) },
    );
}

/** Makes the clicked bone a segment and an object of its own. */
export async function splitOffBone(object: SceneObject, point: Vec3): Promise<void> {
  const skeleton = segmentBehind(activeCase(), object);
  const info = seriesOf(activeCase(), skeleton?.seriesId);
  if (!skeleton || !info || !isSkeleton(skeleton) || object.recipe.mirror)
    return report('Click on an object that the Bone preset has made.');
  const split = await splitAt(info, readViewOf(caseOf(info.id), info.id).time, point, skeleton);
  if (!split) return;
  const making = { step: `splitting off ${split.bone.name}`, gesture: split.bone.id };
  const hidden = { ...split, bone: { ...split.bone, visible: skeleton.visible } };
  if (!(await addSurface(info, objectOfSegment(split.bone), { ...making, also: (doc) => withSplit(doc, hidden) })))
    return;
  if (split.rest.slices.some(Boolean)) await updateSurface(object, making);
  else edit(info.id, (doc) => remove(doc, 'scene-object', object.id), making.step, making.gesture);
}

export async function addThreshold(info: SeriesInfo): Promise<void> {
  const source = sourceOf(info);
  const histogram = await runJob('Reading the voxels', (options) =>
    call(getHistogram, volumeKeyOf(info, source.time), options),
  );
  if (!histogram) return;
  const recipe = { source: { ...source, low: intermeansThreshold(histogram), denoise: 0.4 }, keep: 'large' } as const;
  await addSurface(info, { name: info.description || 'Surface', recipe });
}

/** Lays a mesh, or every structure of a label map, an RTSTRUCT or a SEG that the scene lacks, over a member of a case. */
export async function addFile(over: Member, file: Member): Promise<void> {
  const step = `adding ${file.description}`;
  const gesture = await bringInto(over.id, file.id, step);
  if (!gesture) return;
  if ('kind' in file && file.kind === 'mesh') {
    const recipe = { source: { kind: 'mesh', attachmentId: file.id } } as const;
    return void (await addSurface(over, { name: file.description, onSlices: true, recipe }, { step, gesture }));
  }
  // Contours whose images are not open get a scene of their own.
  const apart = 'kind' in file && file.frameOfReference !== '' && frameOf(file) !== sceneFrameOf(over);
  if (apart) edit(file.id, (doc) => changeScreen(doc, { focusId: file.id }));
  await runJob(`Adding ${file.description}`, async ({ signal, onProgress }) => {
    const structures = await call(listStructures, 'kind' in file ? { attachmentId: file.id } : { seriesId: file.id }, {
      signal,
    });
    if (structures.length === 0) report(`${file.path} holds nothing that encloses a volume.`, 'warning');
    for (const [done, { number, name, colour, frameOfReference }] of structures.entries()) {
      signal.throwIfAborted();
      onProgress(done / structures.length);
      const source =
        'kind' in file
          ? ({ kind: 'structure', attachmentId: file.id, number } as const)
          : ({ kind: 'label', seriesId: file.id, label: number } as const);
      // One file may hold structures of several frames, and each goes to its own.
      const place = { ...(apart ? file : over), ...(frameOfReference && { id: file.id, frameOfReference }) };
      const there = objectsOf(caseOf(file.id), sceneFrameOf(place));
      if (
        !memberOf(caseOf(over.id), file.id) ||
        there.some(({ recipe }) => JSON.stringify(recipe.source) === JSON.stringify(source))
      )
        continue;
      const named = 'kind' in file ? name : `${file.description} ${number}`;
      const object = { name: named, colour: colour ?? undefined, onSlices: true, recipe: { source } };
      // One that fails is reported and passed over.
      await addSurface(place, object, { step, gesture, signal }).catch(reportError);
    }
  });
}
