import { useEffect, useState } from 'react';
import { getCover } from '@core/api/documents';
import { messageOf } from '@core/errors';
import type { Cover } from '@core/study/cover';
import type { SeriesInfo } from '@core/study/series';
import { coverRequest, type CoverRequest } from '@core/view/cover';
import type { View } from '@core/view/view';
import { call } from '@renderer/api';
import { Leases, type Leasable } from './leases';
import { onForgetVolumes } from './volumes';

const IDLE_BYTES = 128 * 2 ** 20;

/** So that scrolling and cine find the next image's cover ready. */
const NEIGHBOURS = [1, -1, 2, -2];

class Loading implements Leasable {
  /** A text says why it cannot be read. */
  result?: Cover | string;
  readonly ready: Promise<Cover | string>;

  constructor(readonly request: CoverRequest) {
    this.ready = call(getCover, request)
      .catch(messageOf)
      .then((result) => (this.result = result));
  }

  get idleBytes(): number | null {
    if (typeof this.result === 'string') return null;
    const { palette, shutter, overlay } = this.result ?? {};
    return [palette, shutter?.bits, overlay].reduce((sum, bytes) => sum + (bytes?.length ?? 0), 0);
  }

  dispose(): void {}
}

const covers = new Leases<Loading>(IDLE_BYTES);
const lease = (key: string) => covers.acquire(key, () => new Loading(JSON.parse(key) as CoverRequest));

onForgetVolumes((ids) => covers.drop(({ request }) => ids.includes(request.seriesId)));

export async function coverOf(info: SeriesInfo, view: View): Promise<Cover | null> {
  const request = coverRequest(info, view);
  if (!request) return null;
  const { item, release } = lease(JSON.stringify(request));
  const result = await item.ready.finally(release);
  if (typeof result === 'string') throw new Error(result);
  return result;
}

/** Null where the view has none, undefined while it is read, and a text where it cannot be. Never another image's. */
export function useCover(info: SeriesInfo, view: View): Cover | string | null | undefined {
  const [key, ...near] = [0, ...NEIGHBOURS].map((ahead) => JSON.stringify(coverRequest(info, view, ahead)));
  const [, setArrived] = useState<object>();
  const wanted = [key, ...near].filter((some) => some !== 'null').join('\n');
  useEffect(() => {
    const leases = wanted ? wanted.split('\n').map(lease) : [];
    void covers.peek(key)?.ready.then(() => setArrived(leases[0].item));
    return () => leases.forEach(({ release }) => release());
  }, [info, key, wanted]);
  return key === 'null' ? null : covers.peek(key)?.result;
}
