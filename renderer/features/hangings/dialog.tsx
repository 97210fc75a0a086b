import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import { Box, Button, TextField } from '@mui/material';
import { useState, type SyntheticEvent } from 'react';
import { protocolOfScreen } from '@core/case/hanging';
import { changeScreen, screenOf } from '@core/case/screen';
import { BUILT_IN_PROTOCOLS } from '@core/hanging/built-in';
import type { Protocol } from '@core/hanging/protocol';
import { activeCase, editActive } from '@renderer/case/store';
import { closeDialog } from '@renderer/state/app';
import { report } from '@renderer/state/messages';
import { setSettings, useSettings } from '@renderer/state/settings';
import { DialogFrame, WhenShown } from '@renderer/ui/named-dialog';
import { Hint, Row } from '@renderer/ui/section';
import { ToolButton } from '@renderer/ui/tool-button';

function summaryOf({ bodyPart, viewports }: Protocol): string {
  const names = viewports.flatMap((slot) => {
    if (!slot) return [];
    const { prior, modalities = [], laterality, viewNames = [], description } = slot.series;
    return [prior && 'prior', ...modalities, laterality, ...viewNames, description].filter(Boolean).join(' ');
  });
  return [bodyPart, [...new Set(names)].join('; ')].filter(Boolean).join(': ');
}

function Protocols() {
  const saved = useSettings(({ hangingProtocols }) => hangingProtocols);
  const [text, setText] = useState('');
  const name = text.trim();
  const [made] = useState(() => protocolOfScreen(activeCase(), ''));
  const without = (gone: string): Protocol[] => saved.filter((protocol) => protocol.name !== gone);
  const isBuiltIn = BUILT_IN_PROTOCOLS.some((protocol) => protocol.name === name);
  const canSave = made !== null && name !== '' && !isBuiltIn;
  const save = (event: SyntheticEvent): void => {
    event.preventDefault();
    if (!canSave) return;
    setSettings({ hangingProtocols: [...without(name), { ...made, name }] });
    editActive((doc) => changeScreen(doc, { layout: { ...screenOf(doc).layout, protocol: name } }));
    report(`Studies like this one now open as “${name}”.`, 'success');
    closeDialog();
  };
  const action = (
    <Button variant="contained" disabled={!canSave} onClick={save}>
      {without(name).length < saved.length ? 'Replace' : 'Save'}
    </Button>
  );
  return (
    <DialogFrame title="Hanging protocols" actions={action}>
      <Box component="form" onSubmit={save} sx={{ display: 'grid', gap: 1, minWidth: 380 }}>
        <TextField
          autoFocus
          label="Name"
          value={text}
          error={isBuiltIn}
          helperText={isBuiltIn && 'A built-in protocol has this name.'}
          onChange={({ target }) => setText(target.value)}
        />
        <Hint>{made ? `For studies with ${summaryOf(made)}` : 'Put a series into a viewport first.'}</Hint>
        {saved.map((protocol) => (
          <Row key={protocol.name}>
            <Box sx={{ flex: 1, minWidth: 0, overflowWrap: 'anywhere' }}>
              {protocol.name}
              <Hint>{summaryOf(protocol)}</Hint>
            </Box>
            <ToolButton
              label={`Delete ${protocol.name}`}
              icon={<DeleteIcon />}
              onClick={() => setSettings({ hangingProtocols: without(protocol.name) })}
            />
          </Row>
        ))}
      </Box>
    </DialogFrame>
  );
}

export const ProtocolsDialog = () => (
  <WhenShown name="hanging protocols">
    <Protocols />
  </WhenShown>
);
