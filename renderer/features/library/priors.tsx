import { Box, ButtonBase, Typography } from '@mui/material';
import { findPriors, type Prior } from '@core/api/library';
import { seriesOf } from '@core/case/case';
import { displayName, isOfPatient } from '@core/study/series';
import { call } from '@renderer/api';
import { useCase, useCases, useScreen } from '@renderer/case/store';
import { useMask } from '@renderer/state/identity';
import { Hint } from '@renderer/ui/section';
import { cautionsOf, shownStudy } from './shown';
import { openStudy, useLibrary } from './state';
import { useAnswer } from './use-answer';

/** The study's first pictures come first. */
const WAIT_MILLISECONDS = 800;

function Offer({ study: own, doubt }: Prior) {
  const study = shownStudy(own, useMask());
  const cautions = cautionsOf(
    study,
    useLibrary(({ folders }) => folders),
  );
  const record = [displayName(study.patientName), study.patientId, study.birthDate, study.sex]
    .filter(Boolean)
    .join(' · ');
  return (
    <li>
      <ButtonBase
        onClick={() => void openStudy(study.studyId)}
        sx={{
          display: 'block',
          width: '100%',
          px: 1,
          py: 0.5,
          font: 'inherit',
          textAlign: 'left',
          overflowWrap: 'anywhere',
          '&:hover': { bgcolor: 'action.hover' },
        }}
      >
        {`${study.date || 'No date'} ${study.modalities.join(', ')} ${study.description}`}
        {doubt && <Hint>{record}</Hint>}
        {[doubt, ...cautions].filter(Boolean).map((caution) => (
          <Hint key={caution} warning>
            {caution}
          </Hint>
        ))}
      </ButtonBase>
    </li>
  );
}

function Offers({ title, priors }: { title: string; priors: Prior[] }) {
  return (
    priors.length > 0 && (
      <>
        <Typography component="h2" sx={{ px: 1, pt: 0.75, fontSize: 12, fontWeight: 600 }}>
          {title}
        </Typography>
        <ul aria-label={title} style={{ margin: 0, padding: 0, listStyle: 'none' }}>
          {priors.map((prior) => (
            <Offer key={prior.study.studyId} {...prior} />
          ))}
        </ul>
      </>
    )
  );
}

/** The library's other studies of the patient on the screen, and of records that are like theirs. */
export function Priors() {
  const focusId = useScreen((screen) => screen.focusId);
  const info = useCase((doc) => seriesOf(doc, focusId) ?? doc.series.at(0));
  const cases = useCases((state) => state.cases);
  const patient = info && isOfPatient(info) ? info : undefined;
  const { answer, current } = useAnswer(
    JSON.stringify([patient?.patientKey, patient?.birthDate, patient?.sex]),
    async (signal) => (patient ? call(findPriors, { seriesId: patient.id }, { signal }) : []),
    WAIT_MILLISECONDS,
  );
  const open = new Set(
    cases.flatMap(({ series, attachments }) => [...series, ...attachments]).map(({ studyId }) => studyId),
  );
  // An answer about the patient who was shown before must not stand under this one.
  const priors = current && answer ? answer.filter(({ study }) => !open.has(study.studyId)) : [];
  if (priors.length === 0) return null;
  return (
    <Box sx={{ flex: 'none', maxHeight: '35%', overflow: 'auto', borderTop: 1, borderColor: 'divider' }}>
      <Offers title="This patient in the library" priors={priors.filter(({ doubt }) => !doubt)} />
      <Offers title="Similar records" priors={priors.filter(({ doubt }) => doubt)} />
    </Box>
  );
}
