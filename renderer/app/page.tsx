import '@fontsource-variable/inter';
import { CssBaseline, ThemeProvider } from '@mui/material';
import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { listenToUser } from '@renderer/commands/keyboard';
import { registerCommands } from '@renderer/commands/registry';
import { VIEW_COMMANDS } from '@renderer/views/viewport/commands';
import { HISTORY_COMMANDS } from './commands';
import { theme } from './theme';

/** What the app and the read-only page of a layer database have in common. */
export function showPage(page: ReactNode): void {
  registerCommands([...VIEW_COMMANDS, ...HISTORY_COMMANDS]);
  listenToUser();
  createRoot(document.getElementById('root')!).render(
    <ThemeProvider theme={theme}>
      <CssBaseline />
      {page}
    </ThemeProvider>,
  );
}
