import { Box, Divider } from '@mui/material';
import type { ReactNode } from 'react';

/** A workspace's three parts: a tool bar over its pictures, and the inspector at the right. */
export function WorkspaceFrame({
  toolbar,
  inspector,
  children,
}: {
  toolbar?: ReactNode;
  /** With `false` its room goes to the rest. */
  inspector: ReactNode;
  children: ReactNode;
}) {
  return (
    <>
      <Box sx={{ flex: 1, minWidth: 0, display: 'flex', flexDirection: 'column' }}>
        {toolbar && (
          <Box
            role="group"
            aria-label="Tools"
            sx={{
              minHeight: 36,
              flex: 'none',
              px: 0.5,
              display: 'flex',
              flexWrap: 'wrap',
              alignItems: 'center',
              gap: '1px',
              whiteSpace: 'nowrap',
            }}
          >
            {toolbar}
          </Box>
        )}
        <Box sx={{ flex: 1, minHeight: 0, position: 'relative', display: 'flex', flexDirection: 'column' }}>
          {children}
        </Box>
      </Box>
      <Box
        component="section"
        aria-label="Inspector"
        hidden={inspector === false}
        sx={{
          width: 296,
          flex: 'none',
          overflow: 'hidden auto',
          bgcolor: 'background.paper',
          borderLeft: 1,
          borderColor: 'divider',
        }}
      >
        {inspector}
      </Box>
    </>
  );
}

export const ToolDivider = () => <Divider orientation="vertical" sx={{ height: 20, mx: 0.5 }} />;

/** Viewports in equal cells. */
export function ViewGrid({ rows, columns, children }: { rows: number; columns: number; children: ReactNode }) {
  const tracks = (count: number): string => `repeat(${count}, minmax(0, 1fr))`;
  return (
    <Box
      sx={{
        flex: 1,
        minWidth: 0,
        minHeight: 0,
        display: 'grid',
        gap: '2px',
        gridTemplate: `${tracks(rows)} / ${tracks(columns)}`,
      }}
    >
      {children}
    </Box>
  );
}

export function Placeholder({ children }: { children: ReactNode }) {
  return (
    <Box
      sx={{
        position: 'absolute',
        inset: 0,
        display: 'grid',
        placeContent: 'center',
        justifyItems: 'center',
        gap: 1,
        p: 3,
        textAlign: 'center',
        color: 'text.secondary',
        overflowWrap: 'anywhere',
      }}
    >
      {children}
    </Box>
  );
}
