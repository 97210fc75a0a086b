// Transfers are jobs of the window, and go on when their dialog has been closed.
import { retrieveStudy, sendStudy } from '@core/api/pacs';
import { isAbort } from '@core/errors';
import type { PacsNode } from '@core/pacs/node';
import type { FoundStudy } from '@core/pacs/query';
import { transferText, type Sending } from '@core/pacs/transfer';
import type { Result } from '@core/results/result';
import { call, type CallOptions } from '@renderer/api';
import { open } from '@renderer/case/opening';
import { closeDialog, useApp } from '@renderer/state/app';
import { runJob } from '@renderer/state/jobs';
import { dismiss, report } from '@renderer/state/messages';
import { usePacs } from './store';

export const SEARCH_DIALOG = 'pacs.search';

export const retrievalKey = ({ studyUid, patientId, patientName }: FoundStudy): string =>
  JSON.stringify([studyUid, patientId, patientName]);

export const sendingKey = (node: PacsNode, studyId: string): string => JSON.stringify([node.name, studyId]);

const KINDS = {
  retrieve: {
    label: 'Retrieving from',
    stopped: 'Whatever has arrived is kept as a partial study. Retrieve it again to resume.',
  },
  send: { label: 'Sending to', stopped: 'The node keeps whatever it has received. Send the study again to resume.' },
};

/** What was last said of each transfer, which another attempt makes untrue. */
const said = new Map<string, string>();

async function transfer<Outcome extends Sending>(
  kind: keyof typeof KINDS,
  { name }: PacsNode,
  key: string,
  run: (options: CallOptions) => Promise<Outcome>,
): Promise<Outcome | undefined> {
  const before = usePacs.getState().transfers[key];
  if (before === 'running') return undefined;
  const setState = (state: typeof before | 'running'): void =>
    usePacs.setState(({ transfers }) => ({ transfers: { ...transfers, [key]: state } }));
  const say = (...[text, severity]: Parameters<typeof report>): void => {
    said.set(key, text);
    report(text, severity);
  };
  dismiss(said.get(key) ?? '');
  setState('running');
  let after = before;
  const result = await runJob(`${KINDS[kind].label} ${name}`, (options) =>
    run(options).catch((error: unknown) => {
      if (isAbort(error)) {
        after = 'partial';
        say(`Cancelled. ${KINDS[kind].stopped}`, 'warning');
      }
      throw error;
    }),
  );
  if (result) {
    const { complete, reportSent, problems, warnings } = result;
    after = complete ? undefined : 'partial';
    const severity = !complete || reportSent === false ? 'error' : warnings.length > 0 ? 'warning' : 'success';
    const ofReport =
      reportSent === undefined ? [] : [`The report of the measurements was ${reportSent ? '' : 'not '}sent.`];
    say([transferText(kind, name, result), ...ofReport, ...problems, ...warnings].join('\n'), severity);
  }
  setState(after);
  return result;
}

/** A whole study opens, unless the user has gone on to something else: the patient on the screen never changes unasked. */
export async function retrieve(node: PacsNode, study: FoundStudy): Promise<void> {
  let hasLeft = false;
  const stopWatching = useApp.subscribe(({ dialog }) => (hasLeft ||= dialog !== SEARCH_DIALOG));
  const result = await transfer('retrieve', node, retrievalKey(study), (options) =>
    call(retrieveStudy, { node, study }, options),
  );
  stopWatching();
  useApp.setState(({ arrivals }) => ({ arrivals: arrivals + 1 }));
  if (!result?.complete || !result.folder || hasLeft) return;
  closeDialog();
  await open([result.folder]);
}

export async function send(node: PacsNode, studyId: string, results: Result[]): Promise<void> {
  await transfer('send', node, sendingKey(node, studyId), (options) =>
    call(sendStudy, { node, studyId, results }, options),
  );
}
