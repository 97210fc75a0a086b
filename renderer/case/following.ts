import { getCatalogue } from '@core/api/studies';
import { screenOf } from '@core/case/screen';
import { SerialQueue } from '@core/serial-queue';
import { call } from '@renderer/api';
import { reportError } from '@renderer/state/messages';
import { onNews, pairName, tellOthers, type News } from '@renderer/state/other-windows';
import { loadSettings } from '@renderer/state/settings';
import { takeCatalogue } from './catalogue';
import { useResumed } from './opening';
import { saveNow } from './saving';
import { activeCase, casebook, showCase, useCases } from './store';

/** Keeps this window in step with the others: in what is open, in the work, and with its pair in whose case is shown. */
export function followOtherWindows(): void {
  let [shown, following] = ['', false];
  const lead = (pair = pairName()): void => {
    if (pair && useResumed.getState()) tellOthers({ of: 'case', id: screenOf(activeCase()).focusId, pair });
  };
  async function take(news: News): Promise<void> {
    if (news.of === 'settings') return loadSettings();
    if (news.of === 'arrival') return lead();
    if (news.of === 'work') return saveNow(() => casebook.refresh());
    if (news.of === 'catalogue') return takeCatalogue(await call(getCatalogue, null), news.renewed);
    if (news.of !== 'case' || news.pair !== pairName()) return;
    following = true;
    showCase(news.id);
    following = false;
  }
  const queue = new SerialQueue();
  onNews((news) => void queue.run(() => take(news)).catch(reportError));

  useCases.subscribe(({ recent: [key = ''] }) => {
    if (key !== shown && !following) lead();
    shown = key;
  });
  // A window that has just started follows, and does not lead.
  useResumed.subscribe(() => tellOthers({ of: 'arrival' }));
}
