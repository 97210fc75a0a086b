import { Box, Portal } from '@mui/material';
import { useCallback } from 'react';
import { seriesOf } from '@core/case/case';
import { returnToSeries } from '@core/case/layout';
import { changeScreen } from '@core/case/screen';
import { JoinDialog } from '@renderer/case/join';
import { activeCase, caseOf, edit, showCase, useCase, useScreen } from '@renderer/case/store';
import { Palette } from '@renderer/commands/palette';
import type { Workspace } from '@renderer/feature';
import { WhenShown } from '@renderer/ui/named-dialog';
import { Slot } from '@renderer/views/slots';
import { Guarded } from './guarded';
import { AboutDialog, KeysDialog } from './help-dialogs';
import { Notifications } from './notifications';
import { SettingsDialog } from './settings-dialog';
import { TopBar } from './top-bar';

/** A click in the series list. Another patient's case takes the screen, in the same workspace. */
function choose({ id: workspace, chooseSeries }: Workspace, id: string): void {
  const arriving = caseOf(id) !== activeCase();
  edit(id, (before) => {
    if (!seriesOf(before, id)) return changeScreen(before, { workspace: 'illustrate', focusId: id });
    const doc = changeScreen(arriving ? returnToSeries(before, id) : before, { workspace });
    return chooseSeries?.(doc, id) ?? changeScreen(doc, { focusId: id });
  });
  showCase(id);
}

export function App({ workspaces }: { workspaces: Workspace[] }) {
  const caseId = useCase(({ id }) => id);
  const [shown, focusId] = [useScreen((screen) => screen.workspace), useScreen((screen) => screen.focusId)];
  const workspace = caseId ? workspaces.find(({ id }) => id === shown) : undefined;
  const onChoose = useCallback((id: string) => workspace && choose(workspace, id), [workspace]);
  return (
    <Box sx={{ height: '100%', display: 'flex', flexDirection: 'column' }}>
      <TopBar />
      <Box component="main" sx={{ flex: 1, minHeight: 0, display: 'flex' }}>
        {!workspace && <Slot name="Welcome" props={{}} />}
        {workspace && workspace.id !== 'layers' && <Slot name="Sidebar" props={{ current: focusId, onChoose }} />}
        {/* Nothing that a component holds goes from one case to the next. */}
        {workspace && (
          <Guarded key={`${caseId} ${workspace.id}`}>
            <workspace.Component />
          </Guarded>
        )}
      </Box>
      <Slot name="Root" props={{}} />
      <SettingsDialog />
      <KeysDialog />
      <AboutDialog />
      <WhenShown name="palette">
        <Palette />
      </WhenShown>
      <WhenShown name="join">
        <JoinDialog />
      </WhenShown>
      <Portal>
        <Notifications />
      </Portal>
    </Box>
  );
}
