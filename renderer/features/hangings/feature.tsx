import { seriesOf } from '@core/case/case';
import { currentFor, hangAfresh, protocolsWith } from '@core/case/hanging';
import { activeKey } from '@core/case/layout';
import { screenOf } from '@core/case/screen';
import type { Protocol } from '@core/hanging/protocol';
import { memoize } from '@core/memo';
import type { SeriesInfo } from '@core/study/series';
import { editActive } from '@renderer/case/store';
import type { Command, Context } from '@renderer/commands/command';
import type { Feature } from '@renderer/feature';
import { showDialog } from '@renderer/state/app';
import { useSettings } from '@renderer/state/settings';
import { ProtocolsDialog } from './dialog';

/** Menus ask at every step of a scroll, and the answer changes only with these. */
const commandsFor = memoize((series: SeriesInfo[], info: SeriesInfo, own: Protocol[]): Command[] =>
  protocolsWith(own).flatMap((protocol, n): Command[] => {
    const current = currentFor(series, protocol, info);
    if (!current) return [];
    return [
      {
        id: `hanging.${n}`,
        category: 'Hanging protocol',
        label: protocol.name,
        places: ['hangings'],
        checked: ({ screen }) => screen.layout.protocol === protocol.name,
        run: () => editActive((doc) => hangAfresh(doc, protocol, current), `hanging “${protocol.name}”`),
      },
    ];
  }),
);

function protocolCommands({ doc, screen }: Context): Command[] {
  const info = seriesOf(doc, activeKey(doc)?.seriesId ?? screenOf(doc).focusId);
  if (!info || screen.workspace !== 'read') return [];
  return commandsFor(doc.series, info, useSettings.getState().hangingProtocols);
}

export default {
  order: 11,
  commands: [
    protocolCommands,
    {
      id: 'hanging.save',
      label: 'Save as a hanging protocol…',
      places: ['own hangings'],
      when: ({ screen }) => screen.workspace === 'read',
      run: () => showDialog('hanging protocols'),
    },
  ],
  Root: ProtocolsDialog,
} satisfies Feature;
