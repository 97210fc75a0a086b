import { Button } from '@mui/material';
import { spacingOf } from '@core/geometry/grid';
import { formatValue } from '@core/numbers';
import { maskedMessage } from '@core/study/masking';
import { useVolume } from '@renderer/data/volumes';
import { showDialog } from '@renderer/state/app';
import { useIdentityHidden } from '@renderer/state/identity';
import { WhenShown } from '@renderer/ui/named-dialog';
import { Hint, Section } from '@renderer/ui/section';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { TagDialog } from './tag-dialog';

export function SeriesSection({ handle }: { handle: ViewHandle }) {
  const { info, view } = handle;
  const { grid } = info.layout;
  const hidden = useIdentityHidden();
  const warnings = [...info.warnings, ...(useVolume(info, view.time)?.warnings ?? [])];
  const spacing = spacingOf(grid).slice(0, info.positioned && grid.dimensions[2] > 1 ? 3 : 2);
  return (
    <Section title="Series" folded={warnings.length === 0}>
      {warnings.slice(0, 8).map((warning) => (
        <Hint key={warning} warning>
          {hidden ? maskedMessage(warning, [info]) : warning}
        </Hint>
      ))}
      {warnings.length > 8 && <Hint warning>And {warnings.length - 8} more warnings.</Hint>}
      <Hint>
        {grid.dimensions.join(' × ')} voxels
        {info.calibration === 'none' ? ', of unknown size' : ` of ${spacing.map(formatValue).join(' × ')} mm`}
      </Hint>
      {!hidden && <Hint>{info.path}</Hint>}
      <Button variant="outlined" onClick={() => showDialog('tags')} sx={{ alignSelf: 'start' }}>
        Browse tags
      </Button>
      <WhenShown name="tags">
        <TagDialog handle={handle} />
      </WhenShown>
    </Section>
  );
}
