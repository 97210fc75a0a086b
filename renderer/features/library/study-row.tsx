import RemoveIcon from '@mui/icons-material/DeleteOutlined';
import { Box, ButtonBase, Chip } from '@mui/material';
import { memo } from 'react';
import { getLibraryThumbnail } from '@core/api/library';
import type { LibraryStudy } from '@core/library/study';
import { displayName } from '@core/study/series';
import { counted } from '@core/text';
import { call } from '@renderer/api';
import { useMask } from '@renderer/state/identity';
import { Thumbnail } from '@renderer/ui/thumbnail';
import { ToolButton } from '@renderer/ui/tool-button';
import { cautionsOf, shownStudy } from './shown';
import { openStudy, useLibrary } from './state';

function Lines({ first, second }: { first: string; second: string[] }) {
  return (
    <Box sx={{ minWidth: 0, overflowWrap: 'anywhere' }}>
      <Box sx={{ fontSize: 13, fontWeight: 500 }}>{first}</Box>
      <Box sx={{ color: 'text.secondary' }}>{second.filter(Boolean).join(' · ')}</Box>
    </Box>
  );
}

export const StudyRow = memo(function StudyRow({
  study: own,
  onRemove,
}: {
  study: LibraryStudy;
  onRemove(study: LibraryStudy): void;
}) {
  const study = shownStudy(own, useMask());
  const { studyId } = study;
  const cautions = cautionsOf(
    study,
    useLibrary(({ folders }) => folders),
  );
  return (
    <Box
      component="li"
      sx={{
        display: 'flex',
        alignItems: 'center',
        pr: 1,
        borderBottom: 1,
        borderColor: 'divider',
        '&:hover': { bgcolor: 'action.hover' },
      }}
    >
      <ButtonBase
        data-study
        onClick={() => void openStudy(studyId)}
        sx={{
          ...{ flex: 1, minWidth: 0, p: 0.5, gap: 1.5, font: 'inherit', textAlign: 'left' },
          ...{ display: 'grid', gridTemplateColumns: '48px minmax(0, 3fr) 104px minmax(0, 4fr) 150px' },
        }}
      >
        <Thumbnail
          of={`${studyId} ${study.files}`}
          size={48}
          fetch={(signal) => call(getLibraryThumbnail, { studyId }, { signal })}
        />
        <Lines
          first={displayName(study.patientName) || 'No patient name'}
          second={[study.patientId, study.birthDate, study.sex]}
        />
        <Lines first={study.date || 'No date'} second={[study.time.slice(0, 5)]} />
        <Lines
          first={study.description || 'No description'}
          second={
            study.dicom
              ? [study.modalities.join(', '), `${study.series} series`, counted(study.files, 'file')]
              : ['A volume file']
          }
        />
        <Box sx={{ display: 'flex', flexWrap: 'wrap', gap: 0.5, justifyContent: 'end' }}>
          {cautions.map((caution) => (
            <Chip key={caution} size="small" variant="outlined" color="warning" label={caution} />
          ))}
          {study.hasWork && <Chip size="small" variant="outlined" color="primary" label="Saved work" />}
        </Box>
      </ButtonBase>
      <ToolButton label="Remove from the library…" icon={<RemoveIcon />} onClick={() => onRemove(own)} />
    </Box>
  );
});
