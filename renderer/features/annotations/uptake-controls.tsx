import type { Annotation } from '@core/annotations/annotation';
import { leanUnitsOf, USUAL_UPTAKE, type UptakeSettings } from '@core/annotations/uptake-settings';
import { update } from '@core/case/case';
import type { SeriesInfo } from '@core/study/series';
import { edit } from '@renderer/case/store';
import { Choice, Toggle } from '@renderer/ui/choice';
import { NumberField } from '@renderer/ui/fields';
import { Hint } from '@renderer/ui/section';

/** How a region reads a PET: by weight or by lean mass and, for a sphere, where its metabolic volume ends. */
export function UptakeControls({ annotation, pet }: { annotation: Annotation; pet: SeriesInfo }) {
  const { id, seriesId, kind, label, uptake = USUAL_UPTAKE } = annotation;
  const set = (part: Partial<UptakeSettings>): void =>
    edit(seriesId, (doc) => update(doc, 'annotation', id, { uptake: { ...uptake, ...part } }), `change of ${label}`);
  const hasSuv = pet.suv?.available === true;
  const lean = uptake.lean && leanUnitsOf(pet) !== null;
  const by = hasSuv ? uptake.by : 'share';
  const unit = lean ? 'SUL' : 'SUV';
  return (
    <>
      {kind === 'sphere' && (
        <>
          <Choice
            label="Volume from"
            value={by}
            options={{ share: 'A share of the maximum', ...(hasSuv && { suv: `A fixed ${unit}` }) }}
            onChange={(next) => set({ by: next })}
          />
          {by === 'share' ? (
            <NumberField
              label="Share of the maximum (%)"
              value={100 * uptake.share}
              {...{ low: 1, high: 100, step: 1 }}
              onChange={(percent) => set({ share: percent / 100 })}
            />
          ) : (
            <NumberField
              label={`Least ${unit}`}
              value={uptake.suv}
              {...{ low: 0.01, step: 0.5 }}
              onChange={(suv) => set({ suv })}
            />
          )}
        </>
      )}
      {hasSuv && (
        <Toggle
          label="By lean body mass (SUL)"
          checked={lean}
          disabled={!leanUnitsOf(pet)}
          onChange={(on) => set({ lean: on })}
        />
      )}
      {hasSuv && pet.leanMass && 'reason' in pet.leanMass && <Hint>No SUL, as {pet.leanMass.reason}.</Hint>}
    </>
  );
}
