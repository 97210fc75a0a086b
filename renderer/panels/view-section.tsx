import { Box, Button } from '@mui/material';
import { hasPlane } from '@core/case/screen';
import { isVolume } from '@core/view/defaults';
import { planeName } from '@core/view/labels';
import { VIEW_PLANES, type View } from '@core/view/view';
import { CommandButtons } from '@renderer/commands/controls';
import { Choice } from '@renderer/ui/choice';
import { Hint, Section } from '@renderer/ui/section';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { ProjectionControls } from './projection-controls';
import { TimeControls } from './time-controls';

/** What a viewport shows: its plane, its projection and its time point. */
export function ViewSection({
  handle,
  onPlane,
  onTurn,
}: {
  handle: ViewHandle;
  onPlane(plane: View['plane']): void;
  onTurn?(angle: number): void;
}) {
  const { view, info } = handle;
  const volume = isVolume(info);
  return (
    <Section title="View">
      {volume && (
        <Choice
          label="Plane"
          value={view.plane}
          options={VIEW_PLANES.filter((plane) => hasPlane(info, plane)).map(
            (plane) => [plane, planeName(info, plane)] as const,
          )}
          onChange={onPlane}
        />
      )}
      {volume && info.layout.type !== 'rgba' && <ProjectionControls handle={handle} />}
      {info.timepoints > 1 && <TimeControls handle={handle} />}
      {info.timepoints === 1 && !volume && info.layout.grid.dimensions[2] > 1 && (
        <TimeControls handle={handle} frames />
      )}
      {view.plane !== '3d' && (
        <Box sx={{ display: 'flex', alignItems: 'center', flexWrap: 'wrap' }}>
          <CommandButtons place="turn" />
          <Box sx={{ flex: 1 }} />
          {volume && onTurn && (
            <>
              <Hint>Other planes</Hint>
              <Button aria-label="Turn the other planes anticlockwise" onClick={() => onTurn(-Math.PI / 36)}>
                −5°
              </Button>
              <Button aria-label="Turn the other planes clockwise" onClick={() => onTurn(Math.PI / 36)}>
                +5°
              </Button>
            </>
          )}
        </Box>
      )}
    </Section>
  );
}
