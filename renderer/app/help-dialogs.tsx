import { Table, TableBody, TableCell, TableRow, Typography } from '@mui/material';
import { keyText } from '@renderer/commands/keyboard';
import { allCommands } from '@renderer/commands/registry';
import { useGpu } from '@renderer/gpu/use-gpu';
import { NamedDialog } from '@renderer/ui/named-dialog';
import { version } from '../../package.json';

const MOUSE: [string, string][] = [
  ['Left drag', 'Window a slice; turn a 3D view'],
  ['Ctrl + left drag', 'Window any view'],
  ['Middle drag, Shift + drag', 'Pan'],
  ['Right drag, Ctrl + wheel', 'Zoom'],
  ['Wheel', 'Scroll slices or a slab; zoom a 3D view'],
  ['Click', 'Move the crosshair there'],
  ['Double click', 'Maximise or restore a view'],
  ['Gamepad', 'Left stick turns or scrolls, right stick pans, triggers zoom, bumpers roll'],
];

/** The four arrows, with one modifier, take one name. */
const keysText = (keys: string[]): string =>
  keys
    .map(keyText)
    .join(', ')
    .replace(/((?:\w+ \+ )?)←, \1→, \1↑, \1↓/g, '$1Arrows');

function KeyList() {
  const rows = [
    ...MOUSE,
    ...allCommands().flatMap(({ keys, category, label }) =>
      keys?.length ? [[keysText(keys), category ? `${category}: ${label}` : label]] : [],
    ),
  ];
  return (
    <Table tabIndex={0}>
      <TableBody>
        {rows.map(([keys, effect]) => (
          <TableRow key={keys + effect}>
            <TableCell component="th" scope="row" sx={{ color: 'primary.main', whiteSpace: 'nowrap' }}>
              {keys}
            </TableCell>
            <TableCell>{effect}</TableCell>
          </TableRow>
        ))}
      </TableBody>
    </Table>
  );
}

export const KeysDialog = () => (
  <NamedDialog name="keys" title="Keys and mouse">
    <KeyList />
  </NamedDialog>
);

export function AboutDialog() {
  const gpu = useGpu();
  return (
    <NamedDialog name="about" title={`Halftone ${version}`} width="xs">
      <Typography gutterBottom>
        An offline workstation for medical volumes, under the MIT licence. Nothing that you open leaves this machine,
        unless you send it to a PACS.
      </Typography>
      <Typography gutterBottom color="warning">
        Halftone is not a certified medical device.
      </Typography>
      <Typography color="textSecondary">Graphics: {gpu?.capabilities.driver ?? 'none'}</Typography>
    </NamedDialog>
  );
}
