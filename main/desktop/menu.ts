import type { MenuItemConstructorOptions } from 'electron';
import { z } from 'zod';
import { MENU_PLACES, type Menus } from '@core/api/desktop';

export const menusSchema: z.ZodType<Menus> = z.array(
  z.object({
    place: z.enum(MENU_PLACES),
    id: z.string(),
    label: z.string(),
    key: z.string().nullable(),
    enabled: z.boolean(),
  }),
);

/** The native menu, made of the page's commands and of what only the system can do. */
export function menuTemplate(
  menus: Menus,
  { mac, developing }: { mac: boolean; developing: boolean },
  run: (id: string) => void,
): MenuItemConstructorOptions[] {
  const items = (place: Menus[number]['place']): MenuItemConstructorOptions[] =>
    menus
      .filter((entry) => entry.place === place)
      .map(({ id, label, key, enabled }) => ({
        // A single & would mark a menu's access key.
        label: label.replaceAll('&', '&&'),
        enabled,
        // The page listens for its keys itself. A plain key would be taken from text fields on macOS.
        accelerator: key?.startsWith('Ctrl+') ? key.replace('Ctrl', 'CmdOrCtrl') : undefined,
        registerAccelerator: false,
        click: () => run(id),
      }));
  const line = { type: 'separator' } as const;
  const roles = (...names: MenuItemConstructorOptions['role'][]) => names.map((role) => ({ role }));
  const recent = items('recent');
  return [
    ...(mac ? roles('appMenu') : []),
    {
      label: '&File',
      submenu: [
        { label: 'Open', submenu: items('open') },
        { label: 'Open Recent', enabled: recent.length > 0, submenu: recent },
        line,
        ...items('file'),
        ...(mac ? [] : [line, ...roles('quit')]),
      ],
    },
    { label: '&Edit', submenu: [...items('edit'), line, ...roles('cut', 'copy', 'paste', 'selectAll')] },
    {
      label: '&View',
      submenu: [
        ...items('workspaces'),
        ...items('view'),
        line,
        ...roles('zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'),
        ...(developing ? [line, ...roles('reload', 'toggleDevTools')] : []),
      ],
    },
    { role: 'help', submenu: items('help') },
  ];
}
