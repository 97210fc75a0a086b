import CloseIcon from '@mui/icons-material/Close';
import { memberOf } from '@core/case/case';
import { SerialQueue } from '@core/serial-queue';
import { studyOf } from '@core/study/series';
import { desktop } from '@renderer/api';
import { close } from '@renderer/case/catalogue';
import { open, resume } from '@renderer/case/opening';
import { isDatabase } from '@renderer/case/store';
import type { Command } from '@renderer/commands/command';
import type { Feature } from '@renderer/feature';
import { showDialog } from '@renderer/state/app';
import { report, reportError } from '@renderer/state/messages';
import { useSettings } from '@renderer/state/settings';
import { WhenShown } from '@renderer/ui/named-dialog';
import { LIST_COMMANDS } from './list/commands';
import { SeriesList } from './list/series-list';
import { chooseAndOpen, openDemoStudy, shownRecent } from './open';
import { OpenDialog } from './open-dialog';
import { RawDialog } from './raw-dialog';
import { SeriesSection } from './series-section';
import { SkippedDialog } from './skipped-dialog';
import { Welcome } from './welcome';

function onDrop(event: DragEvent): void {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  if (desktop) void open(desktop.pathsOf(files));
  else report('A browser does not tell where dropped files lie. Use Open, or the desktop app.');
}

function start(): void {
  // In turn, as a later opening may hold an earlier one's files and more.
  const openings = new SerialQueue();
  openings.run(resume).catch(reportError);
  desktop?.onOpen((paths) => void openings.run(() => open(paths)));
  addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  addEventListener('drop', onDrop);
}

const opening = { category: 'Open', places: ['open'], reach: 'anywhere' } satisfies Partial<Command>;

export default {
  order: 90,
  start,
  commands: [
    {
      ...opening,
      id: 'open.folder',
      label: desktop ? 'Folder…' : 'Folder, file or zip…',
      keys: ['Ctrl+O'],
      run: () => chooseAndOpen('folder'),
    },
    () =>
      desktop
        ? [
            {
              ...opening,
              id: 'open.file',
              label: 'File or zip…',
              keys: ['Ctrl+Shift+O'],
              run: () => chooseAndOpen('file'),
            },
          ]
        : [],
    { ...opening, id: 'open.raw', label: 'Raw volume…', run: () => showDialog('raw') },
    { ...opening, id: 'open.demo', label: 'Demo study', run: openDemoStudy },
    () =>
      shownRecent(useSettings.getState()).map((paths) => ({
        ...opening,
        id: `open.recent.${paths.join()}`,
        label: paths.join(', '),
        places: ['recent'],
        run: () => open(paths),
      })),
    ...LIST_COMMANDS,
    {
      id: 'close',
      label: 'Close the study',
      keys: desktop && ['Ctrl+W'],
      icon: CloseIcon,
      places: ['file', 'layers'],
      labelNow: ({ doc }) => (isDatabase(doc) ? 'Close the database' : 'Close the study'),
      enabled: ({ screen }) => screen.focusId,
      run: ({ doc, screen }) => close(studyOf(memberOf(doc, screen.focusId)!)),
    },
  ],
  Welcome,
  Sidebar: SeriesList,
  InspectorSection: SeriesSection,
  Root: () => (
    <>
      <WhenShown name="open">
        <OpenDialog />
      </WhenShown>
      <WhenShown name="raw">
        <RawDialog />
      </WhenShown>
      <SkippedDialog />
    </>
  ),
} satisfies Feature;
