import { IconButton, Tooltip } from '@mui/material';
import type { MouseEvent, ReactNode } from 'react';

interface Props {
  label: string;
  icon: ReactNode;
  shortcut?: string;
  /** Makes it a toggle. */
  pressed?: boolean;
  disabled?: boolean;
  onClick(event: MouseEvent<HTMLElement>): void;
}

export function ToolButton({ label, icon, shortcut, pressed, disabled, onClick }: Props) {
  const button = (
    <IconButton
      aria-label={label}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={onClick}
      sx={{
        color: pressed ? 'primary.main' : 'text.secondary',
        bgcolor: pressed ? 'action.selected' : undefined,
        '& svg': { fontSize: 18 },
      }}
    >
      {icon}
    </IconButton>
  );
  return disabled ? button : <Tooltip title={shortcut ? `${label} (${shortcut})` : label}>{button}</Tooltip>;
}
