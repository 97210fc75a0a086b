import { Button, styled } from '@mui/material';
import { memo } from 'react';
import type { Case } from '@core/case/case';
import { unplacedWork } from '@core/case/placement';
import { priorText } from '@core/case/priors';
import { memoize } from '@core/memo';
import { caseName, seriesCount, type ListedCase, type ListedStudy } from '@core/study/listing';
import type { Member } from '@core/study/series';
import { showCase, useCaseOf } from '@renderer/case/store';
import { showDialog } from '@renderer/state/app';
import { Detail, FoldButton } from './fold-button';
import { useUnfolded } from './state';
import { StudyItem } from './study-item';

/** The name stays in sight for as long as any of its series does. */
const Item = styled('div')(({ theme }) => ({
  borderBottom: `1px solid ${theme.palette.divider}`,
  '& > h2': {
    position: 'sticky',
    top: 0,
    zIndex: 1,
    margin: 0,
    fontSize: 12.5,
    fontWeight: 600,
    background: theme.palette.background.paper,
  },
}));

const unplacedCount = memoize((doc: Case) => unplacedWork(doc).length);

const factsOf = (patient: Member): string =>
  [patient.patientId, ...('sex' in patient ? [patient.birthDate, patient.sex] : [])].filter(Boolean).join(' · ');

export const holds = ({ members }: ListedStudy, id: string | undefined): boolean =>
  members.some((member) => member.id === id);

interface Props {
  /** As far as it matches the search. */
  listed: ListedCase;
  /** The member that has the focus, if it is of this case. */
  current: string | undefined;
  onChoose(id: string): void;
}

function Studies({ listed: { id, studies }, current, onChoose }: Props) {
  const unplaced = useCaseOf(id, unplacedCount);
  const series = useCaseOf(id, (doc) => doc.series);
  return (
    <>
      {unplaced > 0 && (
        <Button
          color="warning"
          onClick={() => (showCase(id), showDialog('unplaced'))}
          sx={{ mx: 0.5, textAlign: 'left' }}
        >
          {unplaced === 1 ? '1 saved item is not shown' : `${unplaced} saved items are not shown`}
        </Button>
      )}
      {studies.map((study) => (
        <StudyItem
          key={study.id}
          study={study}
          prior={study.series.length > 0 ? priorText(series, study.series[0]) : null}
          current={holds(study, current) ? current : undefined}
          onChoose={onChoose}
        />
      ))}
    </>
  );
}

export const CaseItem = memo(function CaseItem({ startsUnfolded, ...props }: Props & { startsUnfolded: boolean }) {
  const { listed, current } = props;
  const unfolded = useUnfolded(listed.id, startsUnfolded);
  const summary = [listed.studies[0].moment.slice(0, 10), `${seriesCount(listed)} series`].filter(Boolean).join(' · ');
  return (
    <Item data-case>
      <h2>
        <FoldButton id={listed.id} unfolded={unfolded} current={current !== undefined}>
          {caseName(listed)}
          {listed.patients.map((patient) => (
            <Detail key={patient.patientKey}>{factsOf(patient)}</Detail>
          ))}
          {!unfolded && <Detail>{summary}</Detail>}
        </FoldButton>
      </h2>
      {unfolded && <Studies {...props} />}
    </Item>
  );
});
