import { MENU_PLACES, type DesktopBridge, type Menus } from '@core/api/desktop';
import { offersIn, onCommandsChange, runCommand } from '@renderer/commands/registry';
import { travelInText } from './commands';

const menusNow = (): Menus =>
  MENU_PLACES.flatMap((place) =>
    offersIn(place).map(({ command: { id, keys }, label, enabled }) => ({
      place,
      id,
      label,
      key: keys?.at(0) ?? null,
      enabled: enabled || place === 'edit',
    })),
  );

/** Keeps the desktop shell's menu as the commands are, and runs what is chosen in it. */
export function followNativeMenu(desktop: DesktopBridge<File>): void {
  let sent = '';
  const send = (): void => {
    const menus = menusNow();
    if (JSON.stringify(menus) !== sent) desktop.setMenus(menus);
    sent = JSON.stringify(menus);
  };
  onCommandsChange(send);
  send();
  desktop.onMenu((id) => travelInText(id) || runCommand(id));
}
