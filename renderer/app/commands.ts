import HelpIcon from '@mui/icons-material/HelpOutlineOutlined';
import InfoIcon from '@mui/icons-material/InfoOutlined';
import RedoIcon from '@mui/icons-material/Redo';
import WindowIcon from '@mui/icons-material/OpenInNew';
import SearchIcon from '@mui/icons-material/Search';
import SettingsIcon from '@mui/icons-material/SettingsOutlined';
import NoTextIcon from '@mui/icons-material/SubtitlesOffOutlined';
import UndoIcon from '@mui/icons-material/Undo';
import HideIcon from '@mui/icons-material/VisibilityOffOutlined';
import { nextStep, type Direction } from '@core/case/history';
import { changeScreen, screenOf, select } from '@core/case/screen';
import { desktop } from '@renderer/api';
import { saveNow, useSaving } from '@renderer/case/saving';
import { casebook, edit, isDatabase, lastShown, showCase, useCases } from '@renderer/case/store';
import type { Command } from '@renderer/commands/command';
import { isTyping } from '@renderer/commands/keyboard';
import type { Workspace } from '@renderer/feature';
import { DEFAULT_TOOL, setTool, showDialog, useApp } from '@renderer/state/app';
import { isIdentityHidden } from '@renderer/state/identity';
import { dismiss, useMessages } from '@renderer/state/messages';
import { showOtherWindow } from '@renderer/state/other-windows';
import { setSettings } from '@renderer/state/settings';

const history = (direction: Direction, label: string, rest: Partial<Command>): Command => ({
  id: direction,
  label,
  labelNow: ({ doc }) => [label, nextStep(doc, direction)?.name].filter(Boolean).join(' '),
  places: ['edit'],
  enabled: ({ doc }) => nextStep(doc, direction),
  run: ({ screen }) => casebook.travel(screen.focusId, direction),
  ...rest,
});

export const HISTORY_COMMANDS = [
  history('undo', 'Undo', { keys: ['Ctrl+Z'], icon: UndoIcon }),
  history('redo', 'Redo', { keys: ['Ctrl+Shift+Z', 'Ctrl+Y'], icon: RedoIcon }),
];

/** The native menu's Undo and Redo are those of a text field too. */
export const travelInText = (id: string): boolean =>
  ['undo', 'redo'].includes(id) && isTyping() && document.execCommand(id);

const dialog = (id: string, label: string, rest: Partial<Command>): Command => ({
  id,
  label,
  run: () => showDialog(id),
  ...rest,
});

export const ABOUT_COMMAND = dialog('about', 'About Halftone', { icon: InfoIcon, places: ['bar', 'help'] });

export const APP_COMMANDS: Command[] = [
  {
    id: 'hide.text',
    label: 'Hide the viewports’ text',
    keys: ['Shift+T'],
    icon: NoTextIcon,
    places: ['bar', 'view'],
    when: ({ screen }) => screen.focusId,
    checked: () => useApp.getState().hideText,
    run: () => useApp.setState(({ hideText }) => ({ hideText: !hideText })),
  },
  {
    id: 'hide.identity',
    label: 'Hide the patients’ identity',
    keys: ['Shift+I'],
    icon: HideIcon,
    places: ['bar', 'view'],
    checked: isIdentityHidden,
    run: () => setSettings({ hideIdentity: !isIdentityHidden() }),
  },
  {
    id: 'window.other',
    label: 'Second window',
    icon: WindowIcon,
    places: ['bar', 'view'],
    when: ({ screen }) => screen.focusId,
    // It starts from what is saved.
    run: () => Promise.all([saveNow(), showOtherWindow()]),
  },
  dialog('palette', 'Find a command', {
    keys: ['Ctrl+K'],
    reach: 'anywhere',
    icon: SearchIcon,
    places: ['bar', 'view'],
  }),
  dialog('settings', 'Settings', { keys: desktop && ['Ctrl+,'], icon: SettingsIcon, places: ['bar', 'file'] }),
  dialog('keys', 'Keys and mouse', { keys: ['?'], icon: HelpIcon, places: ['bar', 'help'] }),
  ABOUT_COMMAND,
];

/** Layers shows a database, and every other workspace a patient's case. */
export function workspaceCommand({ id, name, enter }: Workspace): Command {
  const target = () => lastShown((doc) => isDatabase(doc) === (id === 'layers'));
  return {
    id: `workspace.${id}`,
    category: 'Workspace',
    label: name,
    places: ['workspaces'],
    when: target,
    checked: ({ screen }) => screen.workspace === id,
    run() {
      const { focusId } = screenOf(target()!);
      // Delete must not reach what was selected in another workspace.
      edit(focusId, (doc) => changeScreen(select(enter?.(doc) ?? doc, { annotation: undefined }), { workspace: id }));
      showCase(focusId);
    },
  };
}

/** A tool does not follow the user into another case or workspace. */
export function resetToolOnLeaving(): void {
  let place = '';
  useCases.subscribe(() => {
    const doc = lastShown(() => true);
    const before = place;
    place = doc ? `${doc.id} ${screenOf(doc).workspace}` : '';
    if (place !== before) setTool(DEFAULT_TOOL);
  });
}

/** An error that was said over one patient's images does not stay over the next one's, unless work is not saved. */
export function dismissErrorsOnLeaving(): void {
  let shown: string | undefined;
  useCases.subscribe(({ recent: [key] }) => {
    const errors = useMessages.getState().messages.filter(({ severity }) => severity === 'error');
    if (shown !== undefined && key !== shown)
      for (const { text } of errors) if (text !== useSaving.getState().failure) dismiss(text);
    shown = key;
  });
}
