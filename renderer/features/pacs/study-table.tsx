import { Box, Button, Table, TableBody, TableCell, TableHead, TableRow } from '@mui/material';
import { memo } from 'react';
import type { PacsNode } from '@core/pacs/node';
import type { FoundStudy } from '@core/pacs/query';
import { displayName } from '@core/study/series';
import { usePacs } from './store';
import { retrievalKey, retrieve } from './transfers';

const COLUMNS: Record<string, (study: FoundStudy) => string> = {
  Patient: ({ patientName }) => displayName(patientName),
  ID: ({ patientId }) => patientId,
  Born: ({ birthDate }) => birthDate,
  Date: ({ studyDate }) => studyDate,
  Modalities: ({ modalities }) => modalities.join(', '),
  Description: ({ description }) => description,
  Accession: ({ accession }) => accession,
  Files: ({ files }) => String(files ?? ''),
};

const ACTIONS = { none: 'Retrieve', running: 'Retrieving…', partial: 'Resume' };

function StudyRow({ node, study }: { node: PacsNode; study: FoundStudy }) {
  const state = usePacs(({ transfers }) => transfers[retrievalKey(study)] ?? 'none');
  return (
    <tr>
      {Object.entries(COLUMNS).map(([name, textOf]) => (
        <td key={name}>
          <bdi>{textOf(study)}</bdi>
        </td>
      ))}
      <td>
        <Button
          color={state === 'partial' ? 'warning' : 'primary'}
          disabled={state === 'running'}
          aria-label={`${ACTIONS[state]} ${displayName(study.patientName)} ${study.studyDate} ${study.description}`}
          sx={{ py: 0 }}
          onClick={() => void retrieve(node, study)}
        >
          {ACTIONS[state]}
        </Button>
      </td>
    </tr>
  );
}

export const StudyTable = memo(({ node, studies }: { node: PacsNode; studies: FoundStudy[] }) => (
  <Box tabIndex={0} role="group" aria-label="Studies found" sx={{ minHeight: 0, overflow: 'auto' }}>
    <Table stickyHeader>
      <TableHead>
        <TableRow>
          {Object.keys(COLUMNS).map((name) => (
            <TableCell key={name}>{name}</TableCell>
          ))}
          <TableCell component="td" sx={{ width: 96 }} />
        </TableRow>
      </TableHead>
      <TableBody
        sx={{
          '& td': { padding: '3px 8px', borderBottom: 1, borderColor: 'divider', overflowWrap: 'break-word' },
          // Only the name and the description wrap: a broken ID is easily misread.
          '& td:not(:nth-of-type(1), :nth-of-type(6))': { whiteSpace: 'nowrap' },
          '& tr:hover, & tr:focus-within': { bgcolor: 'action.hover' },
        }}
      >
        {studies.map((study, n) => (
          <StudyRow key={n} node={node} study={study} />
        ))}
      </TableBody>
    </Table>
  </Box>
));
