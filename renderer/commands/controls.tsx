import { Box, Button, Divider, MenuItem } from '@mui/material';
import { memo, type ComponentProps, type ReactNode } from 'react';
import { MenuButton } from '@renderer/ui/menu-button';
import { ToolButton } from '@renderer/ui/tool-button';
import { keyText } from './keyboard';
import { runCommand, useOffers, type Offer } from './registry';

export const shortcutOf = ({ command: { keys } }: Offer): string | undefined => keys?.slice(0, 1).map(keyText).at(0);

function CommandButton({ offer }: { offer: Offer }) {
  const { command, label, enabled, checked } = offer;
  const { id, icon: Icon, prominent } = command;
  const common = { disabled: !enabled, onClick: () => runCommand(id) };
  if (Icon && !prominent)
    return <ToolButton {...common} label={label} icon={<Icon />} shortcut={shortcutOf(offer)} pressed={checked} />;
  return (
    <Button
      {...common}
      aria-pressed={checked}
      variant={prominent}
      color={checked === false ? 'inherit' : 'primary'}
      startIcon={Icon && <Icon />}
      sx={{ bgcolor: checked ? 'action.selected' : undefined }}
    >
      {label}
    </Button>
  );
}

/** A button for each command of a place. */
export const CommandButtons = memo(function CommandButtons({ place }: { place: string }) {
  return useOffers(place).map((offer) => <CommandButton key={offer.command.id} offer={offer} />);
});

function MenuItems({ place, divided }: { place: string; divided: boolean }) {
  const offered = useOffers(place);
  return (
    <>
      {divided && offered.length > 0 && <Divider />}
      {offered.map((offer) => (
        <MenuItem
          key={offer.command.id}
          selected={offer.checked}
          disabled={!offer.enabled}
          aria-keyshortcuts={offer.command.keys?.at(0)?.replace('Ctrl', 'Control')}
          onClick={() => runCommand(offer.command.id)}
        >
          {offer.label}
          <Box aria-hidden sx={{ ml: 'auto', pl: 3, color: 'text.secondary' }}>
            {shortcutOf(offer)}
          </Box>
        </MenuItem>
      ))}
    </>
  );
}

type MenuProps = Omit<ComponentProps<typeof MenuButton>, 'children'> & { places: string[]; heading?: ReactNode };

/** A menu of the commands of some places, with a line between them. */
export function CommandMenu({ places, heading, ...button }: MenuProps) {
  return (
    <MenuButton {...button}>
      {heading}
      {places.map((place, n) => (
        <MenuItems key={place} place={place} divided={n > 0} />
      ))}
    </MenuButton>
  );
}
