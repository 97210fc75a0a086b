// The page of a host that serves one database. It starts no feature, so it asks for layers and nothing else.
import './no-eval';
import { Box } from '@mui/material';
import { useEffect, useState } from 'react';
import { listLayerDatabases } from '@core/api/layers';
import { messageOf } from '@core/errors';
import { call, HostUnreachable } from '@renderer/api';
import { addDatabase } from '@renderer/case/catalogue';
import { CommandButtons } from '@renderer/commands/controls';
import { registerCommands } from '@renderer/commands/registry';
import { LayersWorkspace } from '@renderer/features/layers/workspace';
import { Placeholder } from '@renderer/ui/workspace-frame';
import { Bar } from './bar';
import { ABOUT_COMMAND } from './commands';
import { Guarded } from './guarded';
import { AboutDialog } from './help-dialogs';
import { showPage } from './page';

const RETRY_MILLISECONDS = 2000;

function ReadOnlyPage() {
  const [waiting, setWaiting] = useState<string | null>('Opening the layers…');
  useEffect(() => {
    const ask = (): void =>
      void call(listLayerDatabases, null)
        .then((databases) => Promise.all(databases.map(addDatabase)))
        .then(
          () => setWaiting(null),
          (error: unknown) => {
            setWaiting(messageOf(error));
            if (error instanceof HostUnreachable) setTimeout(ask, RETRY_MILLISECONDS);
          },
        );
    ask();
  }, []);
  return (
    <Box sx={{ height: '100%', display: 'flex', flexDirection: 'column' }}>
      <Bar>
        <Box sx={{ flex: 1, color: 'text.secondary' }}>Image layers, read-only</Box>
        <CommandButtons place="edit" />
        <CommandButtons place="bar" />
      </Bar>
      <Box component="main" sx={{ flex: 1, minHeight: 0, display: 'flex', position: 'relative' }}>
        <Guarded>{waiting ? <Placeholder>{waiting}</Placeholder> : <LayersWorkspace readOnly />}</Guarded>
      </Box>
      <AboutDialog />
    </Box>
  );
}

showPage(<ReadOnlyPage />);
registerCommands([ABOUT_COMMAND]);
