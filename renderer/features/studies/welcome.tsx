import { Box, Button, List, ListItem, ListItemButton, ListItemText, Stack, Typography } from '@mui/material';
import { desktop } from '@renderer/api';
import { open } from '@renderer/case/opening';
import { runCommand } from '@renderer/commands/registry';
import { useSettings } from '@renderer/state/settings';
import { GpuTrouble } from '@renderer/views/overlays/frame';
import icon from '@resources/icon.svg';
import { shownRecent } from './open';

const nameOf = (path: string): string => path.split(/[\\/]/).filter(Boolean).at(-1) ?? path;

/** The screen while no study is open. */
export function Welcome() {
  const recent = shownRecent(useSettings()).slice(0, 6);
  return (
    <Box sx={{ flex: 1, position: 'relative', display: 'grid', placeItems: 'center', overflow: 'auto' }}>
      <Stack spacing={2} sx={{ width: 460, alignItems: 'center', textAlign: 'center' }}>
        <img src={icon} alt="" width={72} height={72} />
        <Typography component="h2" sx={{ fontSize: 22, fontWeight: 600 }}>
          Open a study
        </Typography>
        <Typography color="textSecondary" sx={{ fontSize: 13 }}>
          DICOM folders, discs, zips and tars, NIfTI, NRRD and MetaImage{desktop && ', also dropped on this window'}.
          Files are only read, and nothing leaves this machine.
        </Typography>
        <Stack direction="row" spacing={1}>
          <Button size="medium" variant="contained" onClick={() => runCommand('open.folder')}>
            {desktop ? 'Open a folder…' : 'Open a folder, file or zip…'}
          </Button>
          {desktop && (
            <Button size="medium" variant="outlined" onClick={() => runCommand('open.file')}>
              Open a file…
            </Button>
          )}
          <Button size="medium" variant="outlined" onClick={() => runCommand('open.demo')}>
            Try the demo study
          </Button>
        </Stack>
        {recent.length > 0 && (
          <Box sx={{ width: '100%', textAlign: 'left' }}>
            <Typography component="h3" color="textSecondary" sx={{ px: 2, pt: 1 }}>
              Recent
            </Typography>
            <List dense aria-label="Recent studies">
              {recent.map((paths) => (
                <ListItem key={paths.join()} disablePadding>
                  <ListItemButton onClick={() => void open(paths)} sx={{ py: 0 }}>
                    <ListItemText
                      primary={paths.map(nameOf).join(', ')}
                      secondary={paths[0]}
                      slotProps={{ secondary: { noWrap: true } }}
                    />
                  </ListItemButton>
                </ListItem>
              ))}
            </List>
          </Box>
        )}
        <Typography color="textSecondary" sx={{ fontSize: 11 }}>
          Halftone is not a certified medical device.
        </Typography>
      </Stack>
      <GpuTrouble />
    </Box>
  );
}
