import { Box, Typography } from '@mui/material';
import { useMemo } from 'react';
import { shownPath } from '@core/case/paths';
import { isUpright } from '@core/vessel/line';
import { CURVED_NOTICE, vesselCautions } from '@core/vessel/report';
import { useCase } from '@renderer/case/store';
import { CommandButtons } from '@renderer/commands/controls';
import { useApp } from '@renderer/state/app';
import { Hint } from '@renderer/ui/section';
import { Placeholder } from '@renderer/ui/workspace-frame';
import { CrossSection } from './cross-section';
import { CurvedView } from './curved-view';
import { Numbers } from './numbers';
import { useShown, type Shown } from './shown';
import { isPathTool, kindOfTool, usePaths } from './store';

const GRIDS = {
  upright: '"curved section" minmax(0, 1fr) "curved numbers" minmax(0, 2fr) / minmax(0, 1fr) minmax(190px, 0.8fr)',
  lying:
    '"curved curved" minmax(0, 1fr) "section numbers" minmax(min(310px, 60%), 1fr) / minmax(0, 1fr) minmax(190px, 1fr)',
};

const INSTRUCTIONS = {
  vessel:
    'Click in a vessel, in a slice or a MIP, and again further along it. More clicks lead the line on. Esc finishes.',
  free: 'Click point after point, along a spine or a dental arch. Esc finishes.',
};

/** Across the panel's foot, where they are never scrolled out of sight. */
function Cautions({ shown: { path, info } }: { shown: Shown }) {
  const cautions = useMemo(() => vesselCautions(path, info.layout.grid), [path, info]);
  return (
    <Box sx={{ px: 1, py: 0.25, bgcolor: 'background.paper' }}>
      {[...cautions, CURVED_NOTICE].map((caution) => (
        <Hint key={caution} warning>
          {caution}.
        </Hint>
      ))}
    </Box>
  );
}

/** It comes with the tool, so that the views do not shift between two clicks. */
export function CurvedPanel() {
  const [path, shown] = [useCase(shownPath), useShown()];
  const tool = useApp((state) => (isPathTool(state.tool) ? state.tool : null));
  const busy = usePaths(({ draft }) => draft !== null);
  if (!path && !tool) return null;
  return (
    <Box
      component="section"
      aria-label="Curved reformat"
      aria-busy={busy}
      sx={{ flex: 0.92, minWidth: 0, display: 'flex', flexDirection: 'column', borderLeft: 2, borderColor: 'divider' }}
    >
      <Box sx={{ pl: 1, display: 'flex', alignItems: 'center', bgcolor: 'background.paper' }}>
        <Typography component="h2" noWrap sx={{ flex: 1, fontWeight: 600 }}>
          {path?.name ?? 'Curved reformat'}
        </Typography>
        <CommandButtons place="curved panel" />
      </Box>
      {shown ? (
        <Box
          key={shown.path.id}
          sx={{
            flex: 1,
            minHeight: 0,
            display: 'grid',
            gap: '2px',
            gridTemplate: GRIDS[isUpright(shown.line) ? 'upright' : 'lying'],
          }}
        >
          <CurvedView shown={shown} />
          <CrossSection shown={shown} />
          <Numbers shown={shown} />
        </Box>
      ) : (
        <Box sx={{ flex: 1, position: 'relative' }}>
          <Placeholder>
            {tool ? INSTRUCTIONS[path?.kind ?? kindOfTool(tool)] : 'It has one point. Choose Add points to go on.'}
          </Placeholder>
        </Box>
      )}
      {shown && <Cautions shown={shown} />}
    </Box>
  );
}
