import { Alert, Box, Button, Stack } from '@mui/material';
import { useState } from 'react';
import { echoNode } from '@core/api/pacs';
import { addressText, exposureWarning, type PacsNode } from '@core/pacs/node';
import { call } from '@renderer/api';
import { Choice } from '@renderer/ui/choice';
import { Hint, Row } from '@renderer/ui/section';
import { NodeDialog } from './node-dialog';
import { useChosenNode, usePacs } from './store';
import { useRequest } from './use-request';

/** Chooses, tests, enters and changes nodes. */
export function NodePicker() {
  const { nodes, problem } = usePacs();
  const node = useChosenNode();
  const [editing, setEditing] = useState<{ old?: PacsNode } | null>(null);
  const request = useRequest();
  if (problem) return <Alert severity="error">{problem}</Alert>;
  const edit = (old?: PacsNode): void => {
    request.reset();
    setEditing({ old });
  };
  const choose = (chosen: string): void => {
    request.reset();
    usePacs.setState({ chosen });
  };
  const test = (tested: PacsNode): void =>
    request.start(`Calling ${tested.name}`, async (signal) => {
      await call(echoNode, { node: tested }, { signal });
      return `${tested.name} answers.`;
    });
  const warning = node && exposureWarning(node);
  return (
    <Stack spacing={0.75}>
      <Row>
        <Box sx={{ flex: 1, minWidth: 0 }}>
          {node ? (
            <Choice
              label="Node"
              value={node.name}
              options={nodes.map(({ name, address }) => [name, `${name} · ${addressText(address)}`] as const)}
              onChange={choose}
            />
          ) : (
            'Enter your PACS first. Halftone connects to it only when you ask.'
          )}
        </Box>
        {node && <Button onClick={() => test(node)}>Test</Button>}
        {node && <Button onClick={() => edit(node)}>Change…</Button>}
        <Button variant={node ? 'text' : 'contained'} onClick={() => edit()}>
          Add a node…
        </Button>
      </Row>
      {warning && <Hint warning>{warning}</Hint>}
      {request.status}
      {editing && <NodeDialog old={editing.old} onClose={() => setEditing(null)} />}
    </Stack>
  );
}
