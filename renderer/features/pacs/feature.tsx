import { memberOf } from '@core/case/case';
import { isOfPatient, type Member } from '@core/study/series';
import { isDatabase } from '@renderer/case/store';
import type { Context } from '@renderer/commands/command';
import type { Feature } from '@renderer/feature';
import { WhenShown } from '@renderer/ui/named-dialog';
import { SearchDialog } from './search-dialog';
import { askToSend, SEND_DIALOG, SendDialog } from './send-dialog';
import { showPacsDialog } from './store';
import { SEARCH_DIALOG } from './transfers';

function sendable({ doc, screen }: Context): Member | undefined {
  const member = memberOf(doc, screen.focusId);
  return member && isOfPatient(member) && !isDatabase(doc) ? member : undefined;
}

export default {
  order: 92,
  commands: [
    {
      id: 'pacs.search',
      label: 'From a PACS…',
      category: 'Open',
      places: ['open'],
      run: () => showPacsDialog(SEARCH_DIALOG),
    },
    {
      id: 'pacs.send',
      label: 'Send the study to a PACS…',
      places: ['file', 'share'],
      enabled: sendable,
      run: (context) => askToSend(sendable(context)!),
    },
  ],
  Root: () => (
    <>
      <WhenShown name={SEARCH_DIALOG}>
        <SearchDialog />
      </WhenShown>
      <WhenShown name={SEND_DIALOG}>
        <SendDialog />
      </WhenShown>
    </>
  ),
} satisfies Feature;
