import './no-eval';
import { desktop } from '@renderer/api';
import { followOtherWindows } from '@renderer/case/following';
import { startSaving } from '@renderer/case/saving';
import { registerCommands } from '@renderer/commands/registry';
import type { Feature } from '@renderer/feature';
import { SlotsContext } from '@renderer/views/slots';
import { App } from './app';
import { APP_COMMANDS, dismissErrorsOnLeaving, resetToolOnLeaving, workspaceCommand } from './commands';
import { followNativeMenu } from './native-menu';
import { showPage } from './page';

const features = Object.values(import.meta.glob<{ default: Feature }>('../features/*/feature.tsx', { eager: true }))
  .map((module) => module.default)
  .sort((a, b) => a.order - b.order);
const workspaces = features.flatMap(({ workspace }) => workspace ?? []);

showPage(
  <SlotsContext value={features}>
    <App workspaces={workspaces} />
  </SlotsContext>,
);
registerCommands([
  ...features.flatMap(({ commands }) => commands ?? []),
  ...workspaces.map(workspaceCommand),
  ...APP_COMMANDS,
]);
resetToolOnLeaving();
dismissErrorsOnLeaving();
startSaving();
followOtherWindows();
for (const feature of features) feature.start?.();
if (desktop) followNativeMenu(desktop);
