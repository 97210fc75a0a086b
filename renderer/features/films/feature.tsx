import type { Command } from '@renderer/commands/command';
import type { Feature } from '@renderer/feature';
import { showDialog } from '@renderer/state/app';
import { report } from '@renderer/state/messages';
import { canExport, DESTINATIONS, exportPicture, type Destination } from '@renderer/views/export-picture';
import { NOTHING_DRAWN, stagedActiveView } from '@renderer/views/snapshot';
import { activeView } from '@renderer/views/viewport/active-view';
import { FILM_DIALOG, FilmDialog } from './dialog';

const onView: Partial<Command> = {
  category: 'Export',
  places: ['view export'],
  when: ({ screen }) => screen.focusId && screen.workspace !== 'print',
  enabled: () => activeView.current && canExport(),
};

const pictureTo = (to: Destination, key: string): Command => ({
  ...onView,
  id: `picture.${to}`,
  label: `Picture ${DESTINATIONS[to]}`,
  // Illustrate has a bare picture too.
  labelNow: ({ screen }) =>
    `Picture ${screen.workspace === 'illustrate' ? 'with its caption ' : ''}${DESTINATIONS[to]}`,
  keys: [key],
  run({ doc }) {
    const staged = stagedActiveView(doc, activeView.current!);
    return staged ? exportPicture(doc, staged, to) : report(NOTHING_DRAWN);
  },
});

export default {
  order: 72,
  commands: [
    pictureTo('file', 'Ctrl+S'),
    pictureTo('clipboard', 'Ctrl+C'),
    { ...onView, id: 'film.save', label: 'Film as MP4 or WebM…', run: () => showDialog(FILM_DIALOG) },
  ],
  Root: FilmDialog,
} satisfies Feature;
