import { Box, Button, Stack } from '@mui/material';
import type { SubmitEvent } from 'react';
import { searchNode } from '@core/api/pacs';
import { problemWith, type PacsNode } from '@core/pacs/node';
import { MORE_MATCHES, querySchema, type Query } from '@core/pacs/query';
import { counted } from '@core/text';
import { call } from '@renderer/api';
import { Identifying } from '@renderer/panels/identifying';
import { DialogFrame } from '@renderer/ui/named-dialog';
import { Hint } from '@renderer/ui/section';
import { Field } from './field';
import { NodePicker } from './node-picker';
import { useChosenNode, usePacs } from './store';
import { StudyTable } from './study-table';
import { useRequest } from './use-request';

function countText(node: string, count: number): string {
  if (count === 0) return `${node} holds no study that matches.`;
  return `${counted(count, 'study', 'studies')} on ${node}`;
}

function Search({ node }: { node: PacsNode }) {
  const query = usePacs((state) => state.query);
  const found = usePacs((state) => (JSON.stringify(state.found?.node) === JSON.stringify(node) ? state.found : null));
  const request = useRequest();
  const bound = (key: keyof Query) => ({
    value: query[key],
    onChange: (value: string) => usePacs.setState({ query: { ...query, [key]: value } }),
  });
  const search = (event: SubmitEvent): void => {
    event.preventDefault();
    // An earlier answer would pass for this one's if the search failed.
    usePacs.setState({ found: null });
    request.start(`Searching ${node.name}`, async (signal) => {
      const problem = problemWith(querySchema, query);
      if (problem) throw new Error(problem);
      usePacs.setState({ found: { node, ...(await call(searchNode, { node, query }, { signal })) } });
    });
  };
  return (
    <>
      <Box component="form" onSubmit={search} sx={{ display: 'flex', alignItems: 'end', gap: 1 }}>
        <Field label="Patient name" share={3} autoFocus placeholder="Family, given" {...bound('name')} />
        <Field label="Patient ID" share={2} {...bound('patientId')} />
        <Field label="From" share={2} type="date" {...bound('from')} />
        <Field label="To" share={2} type="date" {...bound('to')} />
        <Field label="Modality" {...bound('modality')} />
        <Field label="Description" share={2} {...bound('description')} />
        <Field label="Accession" share={2} {...bound('accession')} />
        <Button type="submit" variant="contained">
          Search
        </Button>
      </Box>
      {request.status}
      {found && found.studies.length > 0 && <StudyTable node={found.node} studies={found.studies} />}
      {found && (
        <div role="status">
          {(found.studies.length > 0 || !found.more) && <Hint>{countText(node.name, found.studies.length)}</Hint>}
          {found.more && <Hint warning>{MORE_MATCHES}</Hint>}
        </div>
      )}
    </>
  );
}

export function SearchDialog() {
  const node = useChosenNode();
  return (
    <DialogFrame title="Search a PACS" width={node ? 'lg' : 'sm'}>
      <Stack spacing={1.25} useFlexGap sx={{ height: node && '62vh' }}>
        <NodePicker />
        {node && (
          <Identifying what="A search">
            <Search key={JSON.stringify(node)} node={node} />
          </Identifying>
        )}
      </Stack>
    </DialogFrame>
  );
}
