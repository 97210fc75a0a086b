import { useMemo } from 'react';
import { presetTransfer, TRANSFER_PRESETS, type TransferPresetName } from '@core/projection/presets';
import type { Projection } from '@core/projection/projection';
import type { Histogram } from '@core/tone/histogram';
import { useSettings } from '@renderer/state/settings';
import { Choice } from '@renderer/ui/choice';
import type { ViewHandle } from '@renderer/views/viewport/handle';

type Preset = Pick<Projection, 'transfer' | 'toneFirst'> & { key: string; name: string };

/** The built-in presets that suit the series, and the user's own. */
export function TransferPresets({ handle, histogram }: { handle: ViewHandle; histogram: Histogram }) {
  const { view, info, change } = handle;
  const saved = useSettings((settings) => settings.transferPresets);
  const presets = useMemo((): Preset[] => {
    const names = (Object.keys(TRANSFER_PRESETS) as TransferPresetName[]).filter(
      // A lab file does not say what it holds.
      (name) =>
        info.modality === 'OT' || TRANSFER_PRESETS[name].forCt === (info.units === 'HU' || info.modality === 'CT'),
    );
    const builtIn = names.map((key) => ({
      key,
      name: TRANSFER_PRESETS[key].label,
      transfer: presetTransfer(key, histogram),
      toneFirst: false,
    }));
    return [...builtIn, ...saved.map((preset) => ({ ...preset, key: `saved ${preset.name}` }))];
  }, [info, histogram, saved]);
  const current = presets.findLast(
    ({ transfer }) => JSON.stringify(transfer) === JSON.stringify(view.projection.transfer),
  );
  const choose = (key: string): void => {
    const { transfer, toneFirst } = presets.find((preset) => preset.key === key) ?? view.projection;
    change({ projection: { ...view.projection, transfer, toneFirst } });
  };
  return (
    <Choice
      label="Preset"
      value={current?.key ?? ''}
      placeholder="Edited"
      options={presets.map(({ key, name }) => [key, name] as const)}
      onChange={choose}
    />
  );
}
