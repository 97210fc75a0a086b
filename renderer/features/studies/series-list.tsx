import CloseIcon from '@mui/icons-material/Close';
import WarningIcon from '@mui/icons-material/WarningAmberOutlined';
import { Box, Button, Typography } from '@mui/material';
import { useShallow } from 'zustand/shallow';
import { membersOf, patientsOf, type Case } from '@core/case/case';
import { unplacedWork } from '@core/case/placement';
import { displayName, isDocument, studyOf, type Member, type SeriesInfo } from '@core/study/series';
import { seriesName } from '@core/view/labels';
import { close } from '@renderer/case/catalogue';
import { isDatabase, showCase, useCaseOf, useCases } from '@renderer/case/store';
import { showDialog } from '@renderer/state/app';
import { reportError } from '@renderer/state/messages';
import { SERIES_DRAG_TYPE } from '@renderer/ui/drag';
import { ListButton } from '@renderer/ui/list-button';
import { Hint } from '@renderer/ui/section';
import { ToolButton } from '@renderer/ui/tool-button';
import { Slot } from '@renderer/views/slots';
import { Thumbnail } from './thumbnail';

interface Props {
  /** The series, or the attachment, that has the focus. */
  current: string;
  onChoose(id: string): void;
}

function SeriesItem({ info, current, onChoose }: { info: SeriesInfo; current: boolean; onChoose(): void }) {
  const slices = info.layout.grid.dimensions[2];
  const count = `${slices} ${slices === 1 ? 'image' : 'images'}${info.timepoints > 1 ? ` × ${info.timepoints}` : ''}`;
  return (
    <ListButton
      data-series={info.id}
      aria-current={current}
      draggable
      onDragStart={(event) => event.dataTransfer.setData(SERIES_DRAG_TYPE, info.id)}
      onClick={onChoose}
    >
      <Thumbnail info={info} />
      <Box sx={{ minWidth: 0 }}>
        <Box sx={{ overflowWrap: 'anywhere', maxHeight: 48, overflow: 'hidden', lineHeight: '16px' }}>
          {seriesName(info)}
        </Box>
        <Box sx={{ fontSize: 11, color: 'text.secondary', display: 'flex', alignItems: 'center', gap: 0.5 }}>
          {info.localizer ? `Localizer, ${count}` : count}
          {info.warnings.length > 0 && (
            <WarningIcon color="warning" titleAccess={info.warnings.join('\n')} sx={{ fontSize: 14 }} />
          )}
        </Box>
      </Box>
    </ListButton>
  );
}

function Study({ members, current, onChoose }: Props & { members: Member[] }) {
  const [first] = members;
  const series = members.filter((member) => 'layout' in member);
  const drawable = members.find((member) => !isDocument(member));
  const title =
    ('kind' in first
      ? (first.studyTitle ?? first.description)
      : [first.studyDate, first.studyDescription].filter(Boolean).join(' ')) || 'Study';
  return (
    <>
      <Box sx={{ pl: 1.25, pr: 0.25, display: 'flex', alignItems: 'center', justifyContent: 'space-between' }}>
        <Hint>{title}</Hint>
        <ToolButton
          label={`Close ${title}`}
          icon={<CloseIcon />}
          onClick={() => void close(studyOf(first)).catch(reportError)}
        />
      </Box>
      <Slot name="StudyItems" props={{ studyId: studyOf(first) }} />
      {series.map((info) => (
        <SeriesItem key={info.id} info={info} current={info.id === current} onChoose={() => onChoose(info.id)} />
      ))}
      {series.length === 0 && drawable && (
        <Button aria-current={drawable.id === current} onClick={() => onChoose(drawable.id)} sx={{ ml: 0.5 }}>
          Illustrate it alone
        </Button>
      )}
    </>
  );
}

/** `id` is that of a member. It renders again only when the case's members change, and not with its work. */
function CaseItem({ id, ...props }: Props & { id: string }) {
  const open = useCaseOf(
    id,
    useShallow(({ series, attachments }: Case) => ({ series, attachments })),
  );
  const unplaced = useCaseOf(id, (doc) => unplacedWork(doc).length);
  const patients = patientsOf(open);
  return (
    <Box sx={{ py: 1, borderBottom: 1, borderColor: 'divider' }}>
      {patients.map((patient) => (
        <Box key={patient.patientKey} sx={{ px: 1.25 }}>
          <Typography component="h2" sx={{ fontWeight: 600, fontSize: 12.5, overflowWrap: 'anywhere' }}>
            {displayName(patient.patientName) || 'No patient name'}
          </Typography>
          <Hint>
            {[patient.patientId, ...('sex' in patient ? [patient.birthDate, patient.sex] : [])]
              .filter(Boolean)
              .join(' · ')}
          </Hint>
        </Box>
      ))}
      {unplaced > 0 && (
        <Button
          color="warning"
          onClick={() => (showCase(id), showDialog('unplaced'))}
          sx={{ mx: 0.5, textAlign: 'left' }}
        >
          {unplaced === 1 ? '1 saved item is not shown' : `${unplaced} saved items are not shown`}
        </Button>
      )}
      {[...new Set(membersOf(open).map(studyOf))].map((studyId) => (
        <Study key={studyId} members={membersOf(open).filter((member) => studyOf(member) === studyId)} {...props} />
      ))}
    </Box>
  );
}

/** The cases: patients, their studies, and the series in each. */
export function SeriesList(props: Props) {
  const ids = useCases(
    useShallow(({ cases }) => cases.filter((doc) => !isDatabase(doc)).map((doc) => membersOf(doc)[0].id)),
  );
  const skipped = useCases((state) => state.skipped);
  return (
    <Box
      component="nav"
      aria-label="Series"
      sx={{
        width: 208,
        flex: 'none',
        display: 'flex',
        flexDirection: 'column',
        bgcolor: 'background.paper',
        borderRight: 1,
        borderColor: 'divider',
      }}
    >
      <Box sx={{ flex: 1, overflow: 'hidden auto' }}>
        {ids.map((id) => (
          <CaseItem key={id} id={id} {...props} />
        ))}
      </Box>
      {skipped.length > 0 && (
        <Button
          color={skipped.every(({ harmless }) => harmless) ? 'inherit' : 'warning'}
          onClick={() => showDialog('skipped')}
          sx={{ m: 0.5 }}
        >
          {skipped.length === 1 ? '1 file was skipped' : `${skipped.length} files were skipped`}
        </Button>
      )}
    </Box>
  );
}
