import { getHistogram } from '@core/api/studies';
import { listStructures } from '@core/api/surfaces';
import { memberOf, type Case } from '@core/case/case';
import { changeObject, objectsOf, sceneFrameOf } from '@core/case/scenes';
import { changeScreen } from '@core/case/screen';
import { viewOf } from '@core/case/views';
import { frameOf, type SceneObject } from '@core/illustration/scene';
import type { Member, SeriesInfo } from '@core/study/series';
import { intermeansThreshold, SURFACE_PRESETS, type PresetName } from '@core/surface/presets';
import { recipeSchema, type RecipeInput, type ThresholdSource } from '@core/surface/recipe';
import { call } from '@renderer/api';
import { bringInto } from '@renderer/case/join';
import { activeCase, caseOf, edit } from '@renderer/case/store';
import { addSurface } from '@renderer/case/surfaces';
import { withMeshes } from '@renderer/data/meshes';
import { volumeKeyOf } from '@renderer/data/volumes';
import { runJob } from '@renderer/state/jobs';
import { report, reportError } from '@renderer/state/messages';

/** Changes how an object is made. After a failure or a cancel it stays as it was. */
export async function remake({ id, name }: SceneObject, given: RecipeInput): Promise<void> {
  const [recipe, studyId] = [recipeSchema.parse(given), activeCase().work['scene-object'].get(id)?.studyId ?? ''];
  await withMeshes([{ name, recipe }], () =>
    edit(studyId, (doc) => changeObject(doc, id, { recipe }), `remaking ${name}`),
  );
}

/** The time point and the crop box that Read has for a series. */
export function readViewOf(doc: Case, seriesId: string): Pick<ThresholdSource, 'time' | 'crop'> {
  const view = viewOf(doc, { seriesId, plane: '3d', group: 0 });
  return { time: view?.time ?? 0, crop: view?.projection.crop ?? null };
}

function sourceOf(info: SeriesInfo) {
  const { time, crop } = readViewOf(caseOf(info.id), info.id);
  return { kind: 'threshold', seriesId: info.id, time, suv: volumeKeyOf(info, time).suv, crop } as const;
}

export async function addPreset(info: SeriesInfo, preset: PresetName): Promise<void> {
  const { name, colour, keep, triangles, ...range } = SURFACE_PRESETS[preset];
  // Skin would hide whatever is there already.
  const veil = preset === 'skin' && objectsOf(caseOf(info.id), frameOf(info)).length > 0 ? { opacity: 0.25 } : {};
  await addSurface(info, {
    name,
    colour,
    ...veil,
    recipe: { source: { ...sourceOf(info), ...range }, keep, triangles },
  });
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
