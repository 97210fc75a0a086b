import { fixedPresetOf } from '../surface/thresholds';
import { cutNotice } from './cuts';
import { isSeen, type Scene, type SceneObject } from './scene';

export const isFromFixedPreset = ({ recipe }: SceneObject): boolean => fixedPresetOf(recipe.source) !== undefined;

/** What must be said with a scene wherever it is shown, since it could be taken for the patient's anatomy. */
export function cautionsOf(
  { objects, cuts }: Pick<Scene, 'objects' | 'cuts'>,
  nameOf: (object: SceneObject) => string,
): string[] {
  const seen = objects.filter(isSeen);
  const about = (some: SceneObject[], text: string): string | false =>
    some.length > 0 && `${some.map(nameOf).join(', ')}: ${text}`;
  return [
    about(seen.filter(isFromFixedPreset), 'made by fixed thresholds, and may be wrong'),
    about(
      seen.filter(({ recipe }) => recipe.mirror),
      'a mirror image, not the patient’s own anatomy',
    ),
    cutNotice(cuts, seen, nameOf),
  ].filter((text): text is string => !!text);
}
