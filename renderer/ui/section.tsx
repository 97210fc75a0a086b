import ExpandIcon from '@mui/icons-material/ChevronRight';
import { Box, ButtonBase, Stack, Typography } from '@mui/material';
import { useState, type MouseEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';

/** Which sections the user has opened or folded, so that they stay so from view to view. */
const remembered = new Map<string, boolean>();

/** A part of the inspector that is `folded` or not until the user says otherwise. A `nested` one lies inside another. */
export function Section({
  title,
  folded = false,
  nested = false,
  children,
}: {
  title: string;
  folded?: boolean;
  nested?: boolean;
  children: ReactNode;
}) {
  const [chosen, setChosen] = useState(remembered.get(title));
  const open = chosen ?? !folded;
  const toggle = ({ currentTarget }: MouseEvent): void => {
    remembered.set(title, !open);
    flushSync(() => setChosen(!open));
    if (!open) currentTarget.parentElement?.scrollIntoView({ block: 'nearest' });
  };
  return (
    <Box role="group" aria-label={title} sx={nested ? undefined : { borderBottom: 1, borderColor: 'divider' }}>
      <ButtonBase
        aria-expanded={open}
        onClick={toggle}
        sx={{
          width: '100%',
          justifyContent: 'start',
          gap: 0.25,
          px: nested ? 0 : 0.75,
          py: nested ? 0.5 : 0.9,
          font: 'inherit',
          fontWeight: nested ? 500 : 600,
          color: nested ? 'text.secondary' : undefined,
        }}
      >
        <ExpandIcon sx={{ fontSize: 16, rotate: open ? '90deg' : undefined, color: 'text.secondary' }} />
        {title}
      </ButtonBase>
      {open && (
        <Stack spacing={0.75} useFlexGap sx={nested ? undefined : { px: 1.5, pb: 1.5 }}>
          {children}
        </Stack>
      )}
    </Box>
  );
}

export function Hint({ children, warning = false }: { children: ReactNode; warning?: boolean }) {
  return (
    <Typography sx={{ fontSize: 11, color: warning ? 'warning.main' : 'text.secondary', overflowWrap: 'anywhere' }}>
      {children}
    </Typography>
  );
}

/** Controls side by side. */
export function Row({ children, wrap = false }: { children: ReactNode; wrap?: boolean }) {
  return (
    <Box sx={{ display: 'flex', alignItems: 'center', gap: wrap ? 0.5 : 1, flexWrap: wrap ? 'wrap' : undefined }}>
      {children}
    </Box>
  );
}
