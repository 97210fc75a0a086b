import { Button } from '@mui/material';
import { windowBetween } from '@core/tone/defaults';
import { fullWindow } from '@core/tone/first-panes';
import type { Mapping } from '@core/tone/mapping';
import { withWindow } from '@core/tone/windowing';
import { useUnits } from '@renderer/case/store';
import { useSettings } from '@renderer/state/settings';
import { NumberField } from '@renderer/ui/fields';
import { Row } from '@renderer/ui/section';
import type { MappingProps } from './mapping-props';

const SUV_TOPS = [2.5, 5, 10, 15];

/** Windows that one click sets: the user's CT presets, SUV scales, and what the file itself offers. */
export function WindowPresets({ info, histogram, mapping, onChange }: MappingProps) {
  const ctPresets = useSettings((settings) => settings.windowPresets);
  const units = useUnits(info);
  const linear = { ...mapping, operator: 'linear', voiTable: null } as const;
  const presets: [string, Mapping][] = [
    ...(info.units === 'HU' ? ctPresets : []).map((preset): [string, Mapping] => [
      preset.name,
      withWindow(mapping, preset),
    ]),
    ...(units.name === 'SUV' ? SUV_TOPS : []).map((top): [string, Mapping] => [
      `SUV 0–${top}`,
      { ...linear, window: windowBetween(0, top / units.factor) },
    ]),
    // A series that is held as SUV has other units than its file's windows.
    ...(info.suv?.available && info.suv.factor === null ? [] : info.windows).map(
      ({ name, ...window }, n): [string, Mapping] => [
        name ? `File: ${name}` : `File${n > 0 ? ` ${n + 1}` : ''}`,
        { ...linear, window },
      ],
    ),
    ...info.voiTables.map(({ name }, voiTable): [string, Mapping] => [
      `LUT ${name || voiTable + 1}`,
      { ...linear, voiTable },
    ]),
    [
      'All values',
      {
        ...linear,
        window: fullWindow(mapping, histogram),
      },
    ],
  ];
  const isCurrent = ({ window, voiTable }: Mapping): boolean =>
    mapping.voiTable === voiTable &&
    mapping.window.center === window.center &&
    mapping.window.width === window.width &&
    mapping.window.function === window.function;
  return (
    <Row wrap>
      {presets.map(([name, preset], n) => (
        <Button
          key={n}
          aria-pressed={isCurrent(preset)}
          color={isCurrent(preset) ? 'primary' : 'inherit'}
          onClick={() => onChange(preset)}
          sx={{ py: 0.1, px: 0.75, fontWeight: 400, bgcolor: '#23282d' }}
        >
          {name}
        </Button>
      ))}
    </Row>
  );
}

export function WindowFields({ info, mapping, onChange }: MappingProps) {
  const { name, factor } = useUnits(info);
  const { window } = mapping;
  const set = (part: Partial<Mapping['window']>): void =>
    onChange({ ...mapping, voiTable: null, window: { ...window, ...part } });
  const unit = name && ` (${name})`;
  return (
    <Row>
      <NumberField
        label={`Width${unit}`}
        value={window.width * factor}
        low={1e-9}
        onChange={(width) => set({ width: width / factor })}
      />
      <NumberField
        label={`Level${unit}`}
        value={window.center * factor}
        onChange={(center) => set({ center: center / factor })}
      />
    </Row>
  );
}
