import { Button } from '@mui/material';
import { create } from 'zustand';
import { getLayerView } from '@core/api/layers';
import { call } from '@renderer/api';
import type { Database } from '@renderer/data/databases';
import { runJob } from '@renderer/state/jobs';
import { Hint } from '@renderer/ui/section';
import { preloadedViewsOf } from '@renderer/views/layers/preloaded-views';

/** By the databases' ids. */
const useLoading = create<Record<string, boolean>>(() => ({}));

async function preload({ id, set }: Database): Promise<void> {
  useLoading.setState({ [id]: true });
  await runJob('Preloading the layers', ({ signal, onProgress }) =>
    preloadedViewsOf(set).load(
      (request) => call(getLayerView, { source: { database: id }, ...request }, { signal }),
      onProgress,
    ),
  );
  useLoading.setState({ [id]: false });
}

export function PreloadControl({ database }: { database: Database }) {
  const loading = useLoading((all) => all[database.id]);
  const [{ count, megabytes }, total] = [preloadedViewsOf(database.set), database.set.samples.length];
  if (count === total) return <Hint>{`All views are preloaded (${megabytes} MiB), so turning needs no link.`}</Hint>;
  return (
    <>
      <Button disabled={loading} onClick={() => void preload(database)}>
        Preload all views
      </Button>
      {count > 0 && !loading && <Hint>{`${count} of ${total} views are preloaded.`}</Hint>}
    </>
  );
}
