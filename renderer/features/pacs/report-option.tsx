import { useState } from 'react';
import { seriesOf, valuesOf } from '@core/case/case';
import { omissionText } from '@core/results/of-case';
import type { Result } from '@core/results/result';
import type { Member } from '@core/study/series';
import { listed } from '@core/text';
import { caseOf } from '@renderer/case/store';
import { Toggle } from '@renderer/ui/choice';
import { Hint } from '@renderer/ui/section';
import { shownResults } from '@renderer/views/shown-results';
import { useRequest } from './use-request';

const MOST_NAMED = 8;

/** Offers a report of the measurements in a member's study. It gives none while it is off, and null until they are known. */
export function ReportOption({ member, onChange }: { member: Member; onChange(results: Result[] | null): void }) {
  const [wanted, setWanted] = useState(false);
  const [told, setTold] = useState<{ names: string[]; omitted: string }>();
  const request = useRequest();
  const doc = caseOf(member.id);
  const work = (['annotation', 'path', 'segment'] as const).flatMap((part): { seriesId: string }[] =>
    valuesOf(doc, part),
  );
  if (!work.some(({ seriesId }) => seriesOf(doc, seriesId)?.studyId === member.studyId)) return null;
  const toggle = (checked: boolean): void => {
    setWanted(checked);
    setTold(undefined);
    onChange(checked ? null : []);
    if (!checked) return request.reset();
    request.start('Reading the measurements', async (signal) => {
      const { studies, omissions } = await shownResults(doc, { signal, onProgress: () => {} });
      signal.throwIfAborted();
      const results = studies.find(({ info }) => info.studyId === member.studyId)?.results;
      if (!results) throw new Error(`Nothing here can go into a DICOM report. ${omissionText(omissions)}`);
      setTold({ names: [...new Set(results.map(({ name }) => name))], omitted: omissionText(omissions) });
      onChange(results);
    });
  };
  return (
    <div>
      <Toggle label="Also send the measurements, as a new DICOM report" checked={wanted} onChange={toggle} />
      {request.status}
      {told && <Hint>It holds {listed(told.names, MOST_NAMED)}.</Hint>}
      {told?.omitted && <Hint warning>Left out of the report. {told.omitted}</Hint>}
    </div>
  );
}
