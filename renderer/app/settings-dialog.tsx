import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import { Button, Stack, Typography } from '@mui/material';
import { clearTraces } from '@core/api/settings';
import { CT_PRESETS, type WindowPreset } from '@core/settings';
import { call } from '@renderer/api';
import { report, reportError } from '@renderer/state/messages';
import { setSettings, useSettings } from '@renderer/state/settings';
import { Choice } from '@renderer/ui/choice';
import { NumberField, TextEntry } from '@renderer/ui/fields';
import { NamedDialog } from '@renderer/ui/named-dialog';
import { Hint } from '@renderer/ui/section';
import { ToolButton } from '@renderer/ui/tool-button';

function WindowPresets() {
  const presets = useSettings((settings) => settings.windowPresets);
  const save = (windowPresets: WindowPreset[]): void => setSettings({ windowPresets });
  return (
    <>
      {presets.map((preset, n) => {
        const change = (part: Partial<WindowPreset>): void => save(presets.with(n, { ...preset, ...part }));
        return (
          <Stack
            key={n}
            direction="row"
            spacing={1}
            role="group"
            aria-label={`Preset ${n + 1}`}
            sx={{ alignItems: 'end' }}
          >
            <TextEntry
              label={n < 9 ? `Name (key ${n + 1})` : 'Name'}
              value={preset.name}
              onChange={(name) => change({ name })}
            />
            <NumberField label="Width" value={preset.width} low={1} onChange={(width) => change({ width })} />
            <NumberField label="Level" value={preset.center} onChange={(center) => change({ center })} />
            <ToolButton
              label={`Delete ${preset.name}`}
              icon={<DeleteIcon />}
              onClick={() => save(presets.toSpliced(n, 1))}
            />
          </Stack>
        );
      })}
      <Stack direction="row" spacing={1}>
        <Button onClick={() => save([...presets, { name: 'New preset', width: 400, center: 40 }])}>Add a preset</Button>
        <Button onClick={() => save(CT_PRESETS)}>Restore the standard presets</Button>
      </Stack>
    </>
  );
}

function clear(): void {
  call(clearTraces, null).then((settings) => {
    useSettings.setState(settings);
    report('The caches and the recent list are empty.', 'success');
  }, reportError);
}

const Heading = ({ children }: { children: string }) => (
  <Typography component="h3" sx={{ fontWeight: 600, pt: 1 }}>
    {children}
  </Typography>
);

export function SettingsDialog() {
  const { mipEngine, gpuMegabytes } = useSettings();
  return (
    <NamedDialog name="settings" title="Settings">
      <Stack spacing={1}>
        <Heading>CT window presets, in HU</Heading>
        <WindowPresets />
        <Heading>Graphics</Heading>
        <Choice
          label="Draw volumes with"
          value={mipEngine}
          options={{
            auto: 'Whichever is faster',
            gpu: 'WebGL',
            cpu: 'The CPU',
            layers: 'Image layers while a MIP moves',
          }}
          onChange={(engine) => setSettings({ mipEngine: engine })}
        />
        <NumberField
          label="GPU memory for one volume (MB)"
          value={gpuMegabytes}
          low={1}
          onChange={(megabytes) => setSettings({ gpuMegabytes: megabytes })}
        />
        <Hint>
          A larger volume is shown in 3D from image layers or reduced, with a notice. Slices stay at full resolution.
        </Hint>
        <Heading>Privacy</Heading>
        <Button variant="outlined" onClick={clear} sx={{ alignSelf: 'start' }}>
          Clear the caches and the recent list
        </Button>
        <Hint>Your saved work and your study files stay.</Hint>
      </Stack>
    </NamedDialog>
  );
}
