import { useCases } from '@renderer/case/store';
import { Identifying } from '@renderer/panels/identifying';
import { NamedDialog } from '@renderer/ui/named-dialog';
import { SearchableTable } from '@renderer/ui/searchable-table';

function SkippedFiles() {
  const skipped = useCases((state) => state.skipped);
  return (
    <SearchableTable
      label="skipped files"
      columns={['File', 'Cause']}
      rows={skipped.map(({ path, reason }) => [path, reason])}
    />
  );
}

export const SkippedDialog = () => (
  <NamedDialog name="skipped" title="Skipped files" width="md">
    <Identifying what="The files’ paths">
      <SkippedFiles />
    </Identifying>
  </NamedDialog>
);
