import { Box, Button, List, ListItem, ListItemButton, ListItemText, Stack, Typography } from '@mui/material';
import { desktop } from '@renderer/api';
import { open, useResumed } from '@renderer/case/opening';
import { runCommand } from '@renderer/commands/registry';
import { useSettings } from '@renderer/state/settings';
import { GpuTrouble } from '@renderer/views/overlays/frame';
import { Slot } from '@renderer/views/slots';
import icon from '@resources/icon.svg';
import { shownRecent } from './open';

const nameOf = (path: string): string => path.split(/[\\/]/).filter(Boolean).at(-1) ?? path;

const HEADING = { fontSize: 18, fontWeight: 600 };

const WAYS_IN = [
  ['open.folder', desktop ? 'Open a folder…' : 'Open a folder, file or zip…'],
  ...(desktop ? [['open.file', 'Open a file…']] : []),
  ['pacs.search', 'Search a PACS…'],
  ['open.demo', 'Try the demo study'],
];

function Recent() {
  const recent = shownRecent(useSettings()).slice(0, 6);
  if (recent.length === 0) return null;
  return (
    <Box>
      <Typography component="h3" color="textSecondary" sx={{ pt: 1 }}>
        Recent
      </Typography>
      <List dense aria-label="Recent studies" sx={{ mx: -2 }}>
        {recent.map((paths) => (
          <ListItem key={paths.join()} disablePadding>
            <ListItemButton onClick={() => void open(paths)} sx={{ py: 0 }}>
              <ListItemText
                primary={paths.map(nameOf).join(', ')}
                secondary={paths[0]}
                slotProps={{ primary: { noWrap: true }, secondary: { noWrap: true } }}
              />
            </ListItemButton>
          </ListItem>
        ))}
      </List>
    </Box>
  );
}

/** The screen while no study is open. */
export function Welcome() {
  const resumed = useResumed();
  return (
    <Box sx={{ flex: 1, minWidth: 0, position: 'relative', display: 'flex' }}>
      <Stack
        spacing={1}
        useFlexGap
        sx={{
          width: 280,
          flex: 'none',
          p: 2,
          overflow: 'hidden auto',
          bgcolor: 'background.paper',
          borderRight: 1,
          borderColor: 'divider',
        }}
      >
        <Box sx={{ display: 'flex', alignItems: 'center', gap: 1.5 }}>
          <img src={icon} alt="" width={36} height={36} />
          <Typography component="h2" sx={HEADING}>
            Open a study
          </Typography>
        </Box>
        <Typography color="textSecondary" sx={{ fontSize: 12, mb: 1 }}>
          DICOM folders, discs, zips and tars, NIfTI, NRRD and MetaImage{desktop && ', also dropped on this window'}.
          Files are only read, and opening one does not add it to the library.
        </Typography>
        {WAYS_IN.map(([id, label], n) => (
          <Button key={id} size="medium" variant={n === 0 ? 'contained' : 'outlined'} onClick={() => runCommand(id)}>
            {label}
          </Button>
        ))}
        <Recent />
        <Typography color="textSecondary" sx={{ fontSize: 11, mt: 'auto' }}>
          Halftone is not a certified medical device.
        </Typography>
      </Stack>
      {/* A study from the command line has the workers to itself. */}
      {resumed && (
        <Stack component="section" aria-label="Library" spacing={1.5} sx={{ flex: 1, minWidth: 0, p: 2, pt: 2.5 }}>
          <Typography component="h2" sx={HEADING}>
            Library
          </Typography>
          <Slot name="Library" props={{}} />
        </Stack>
      )}
      <GpuTrouble />
    </Box>
  );
}
