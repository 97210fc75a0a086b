import { useShallow } from 'zustand/shallow';
import type { Case } from '@core/case/case';
import { memoize } from '@core/memo';
import { listCase, type ListedCase } from '@core/study/listing';
import { isDatabase, useCases } from '@renderer/case/store';
import { useMask, type Mask } from '@renderer/state/identity';

const listed = memoize((series: Case['series'], attachments: Case['attachments'], mask: Mask) =>
  listCase([...series, ...attachments].map(mask)),
);

/** The open cases, as they may be shown. It changes with their members only, and not with their work. */
export function useListedCases(): ListedCase[] {
  const mask = useMask();
  return useCases(
    useShallow(({ cases }) =>
      cases.filter((doc) => !isDatabase(doc)).map(({ series, attachments }) => listed(series, attachments, mask)),
    ),
  );
}
