import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import { Box, Typography } from '@mui/material';
import { remove, seriesOf, type Case, type Item } from '@core/case/case';
import { partOf } from '@core/case/parts';
import { attach, seriesToAttachTo, unplacedWork } from '@core/case/placement';
import { seriesName } from '@core/view/labels';
import { editActive, useCase } from '@renderer/case/store';
import { reportError } from '@renderer/state/messages';
import { Choice } from '@renderer/ui/choice';
import { DialogFrame } from '@renderer/ui/named-dialog';
import { Hint } from '@renderer/ui/section';
import { ToolButton } from '@renderer/ui/tool-button';

function UnplacedItem({ doc, item }: { doc: Case; item: Item }) {
  const name = partOf(item.part).describe!(item.value);
  const options = seriesToAttachTo(doc, item).map((info) => [info.id, seriesName(info)] as const);
  const attachTo = (seriesId: string): void => {
    try {
      editActive((now) => attach(now, item, seriesOf(now, seriesId)!), `attaching ${name}`);
    } catch (error) {
      reportError(error);
    }
  };
  return (
    <Box
      role="listitem"
      sx={{ display: 'grid', gridTemplateColumns: '1fr 170px auto', gap: 1, alignItems: 'center', py: 0.5 }}
    >
      <Box sx={{ overflowWrap: 'anywhere' }}>
        {name}
        <Hint>{item.problem}</Hint>
      </Box>
      <Choice
        bare
        label={`Attach ${name} to`}
        placeholder="Attach to…"
        value=""
        options={options}
        disabled={options.length === 0}
        onChange={attachTo}
      />
      <ToolButton
        label={`Delete ${name}`}
        icon={<DeleteIcon />}
        onClick={() => editActive((now) => remove(now, item.part, item.key), `deleting ${name}`)}
      />
    </Box>
  );
}

/** Work that is saved with an open study, but has no series to be drawn on. */
export function UnplacedDialog() {
  const doc = useCase((whole) => whole);
  const items = unplacedWork(doc);
  return (
    <DialogFrame title="Saved work that is not shown">
      <Typography gutterBottom>
        {items.length === 0
          ? 'All saved work of this case is shown.'
          : 'It stays saved, and comes back when its series is opened. If you attach it to another series it keeps its coordinates, so check that it lies where it should.'}
      </Typography>
      <Box role="list">
        {items.map((item) => (
          <UnplacedItem key={`${item.part} ${item.key}`} doc={doc} item={item} />
        ))}
      </Box>
    </DialogFrame>
  );
}
