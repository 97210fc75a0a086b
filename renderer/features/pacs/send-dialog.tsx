import { Box, Button, Stack } from '@mui/material';
import { Fragment, useState } from 'react';
import { create } from 'zustand';
import { previewSending, type Preview } from '@core/api/pacs';
import { addressText } from '@core/pacs/node';
import { filesText } from '@core/pacs/transfer';
import type { Result } from '@core/results/result';
import { studyMoment } from '@core/study/dates';
import { patientText, type Member } from '@core/study/series';
import { call } from '@renderer/api';
import { closeDialog } from '@renderer/state/app';
import { useMask } from '@renderer/state/identity';
import { DialogFrame } from '@renderer/ui/named-dialog';
import { Hint } from '@renderer/ui/section';
import { NodePicker } from './node-picker';
import { ReportOption } from './report-option';
import { showPacsDialog, useChosenNode, usePacs } from './store';
import { send, sendingKey } from './transfers';

export const SEND_DIALOG = 'pacs.send';

/** The study is fixed when the dialog opens, so that the one that is shown is the one that goes. */
const useOutgoing = create<{ outgoing: { member: Member; preview: Preview } | null }>(() => ({ outgoing: null }));

export async function askToSend(member: Member): Promise<void> {
  useOutgoing.setState({ outgoing: { member, preview: await call(previewSending, { studyId: member.studyId }) } });
  await showPacsDialog(SEND_DIALOG);
}

function factsOf(member: Member, { files, modalities }: Preview): Record<string, string | undefined> {
  const ofSeries = 'kind' in member ? undefined : member;
  return {
    Patient: patientText(member),
    Born: ofSeries?.birthDate,
    Study: 'kind' in member ? member.studyTitle : `${studyMoment(member)} ${member.studyDescription}`.trim(),
    Content: `${filesText(files)}: ${modalities.join(', ')}`,
  };
}

export function SendDialog() {
  const { member, preview } = useOutgoing().outgoing!;
  const node = useChosenNode();
  const [results, setResults] = useState<Result[] | null>([]);
  const mask = useMask();
  const running = usePacs(({ transfers }) => node && transfers[sendingKey(node, member.studyId)] === 'running');
  const facts = { ...factsOf(mask(member), preview), To: node && `${node.name} · ${addressText(node.address)}` };
  const accept = (): void => {
    closeDialog();
    void send(node!, member.studyId, results ?? []);
  };
  const button = (
    <Button variant="contained" disabled={!node || running || !results} onClick={accept}>
      {running ? 'Sending…' : 'Send'}
    </Button>
  );
  return (
    <DialogFrame title="Send the study to a PACS" actions={button}>
      <Stack spacing={1.5}>
        <NodePicker />
        <Box component="dl" sx={{ display: 'grid', gridTemplateColumns: '76px 1fr', gap: '4px 8px', fontSize: 13 }}>
          {Object.entries(facts)
            .filter(([, text]) => text)
            .map(([name, text]) => (
              <Fragment key={name}>
                <Box component="dt" sx={{ color: 'text.secondary' }}>
                  {name}
                </Box>
                <Box component="dd" sx={{ m: 0, overflowWrap: 'anywhere' }}>
                  {text}
                </Box>
              </Fragment>
            ))}
        </Box>
        <ReportOption member={member} onChange={setResults} />
        {preview.warnings.map((warning) => (
          <Hint key={warning} warning>
            {warning}
          </Hint>
        ))}
        <Hint>The files go as they are, and are not de-identified. Those that the node has are left out.</Hint>
      </Stack>
    </DialogFrame>
  );
}
