import { useMemo } from 'react';
import { isSame } from '@core/memo';
import type { TissueLevels } from '@core/projection/ct-survey';
import { presetTransfer, TRANSFER_PRESETS, type TransferPresetName } from '@core/projection/presets';
import { modeOf, type Projection } from '@core/projection/projection';
import type { Histogram } from '@core/tone/histogram';
import { useCtSurvey } from '@renderer/data/ct-surveys';
import { useVolume } from '@renderer/data/volumes';
import { useSettings } from '@renderer/state/settings';
import { Choice } from '@renderer/ui/choice';
import { Hint } from '@renderer/ui/section';
import type { ViewHandle } from '@renderer/views/viewport/handle';

type Preset = Pick<Projection, 'transfer' | 'toneFirst'> & { key: string; name: string; fitted?: boolean };

const measuredText = ({ blood, bone }: TissueLevels): string =>
  `Fitted to this study: ${blood === null ? 'no contrast found' : `blood ${blood} HU`}, ${bone === null ? 'no bone found' : `dense bone ${bone} HU`}.`;

/** The built-in presets that suit the series, fitted to it in a volume rendering, and the user's own. */
export function TransferPresets({ handle, histogram }: { handle: ViewHandle; histogram: Histogram }) {
  const { view, info, change } = handle;
  const saved = useSettings((settings) => settings.transferPresets);
  const levels = useCtSurvey(useVolume(modeOf(view.projection).composites ? info : undefined, view.time))?.levels;
  const presets = useMemo((): Preset[] => {
    const names = (Object.keys(TRANSFER_PRESETS) as TransferPresetName[]).filter(
      // A lab file does not say what it holds.
      (name) =>
        info.modality === 'OT' || TRANSFER_PRESETS[name].forCt === (info.units === 'HU' || info.modality === 'CT'),
    );
    const builtIn = names.flatMap((key): Preset[] => {
      const standard = {
        key,
        name: TRANSFER_PRESETS[key].label,
        transfer: presetTransfer(key, histogram),
        toneFirst: false,
      };
      const transfer = presetTransfer(key, histogram, levels);
      if (isSame(transfer, standard.transfer)) return [standard];
      // Two studies can be compared only under the same function, so the standard one stays on offer.
      return [
        { ...standard, transfer, fitted: true },
        { ...standard, key: `standard ${key}`, name: `${standard.name}, standard` },
      ];
    });
    return [...builtIn, ...saved.map((preset) => ({ ...preset, key: `saved ${preset.name}` }))];
  }, [info, histogram, levels, saved]);
  const current = presets.findLast(
    ({ transfer }) => JSON.stringify(transfer) === JSON.stringify(view.projection.transfer),
  );
  const choose = (key: string): void => {
    const { transfer, toneFirst } = presets.find((preset) => preset.key === key) ?? view.projection;
    change({ projection: { ...view.projection, transfer, toneFirst } });
  };
  return (
    <>
      <Choice
        label="Preset"
        value={current?.key ?? ''}
        placeholder="Edited"
        options={presets.map(({ key, name }) => [key, name] as const)}
        onChange={choose}
      />
      {levels && current?.fitted && <Hint>{measuredText(levels)}</Hint>}
    </>
  );
}
