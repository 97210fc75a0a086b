import { Box, styled } from '@mui/material';
import { pixelSize, type Camera, type Size } from '@core/geometry/camera';
import { roundLength, type EdgeLetters } from '@core/view/labels';
import { useGpuState } from '@renderer/gpu/use-gpu';
import { Placeholder } from '@renderer/ui/workspace-frame';

/** The black box of one view. Points in it are relative to its top left corner. */
export const ViewportBox = styled('div')({
  position: 'relative',
  overflow: 'hidden',
  minWidth: 0,
  minHeight: 0,
  background: '#000',
  color: '#d7dbdf',
  outline: 'none',
  userSelect: 'none',
  touchAction: 'none',
  '&::after': { content: '""', position: 'absolute', inset: 0, pointerEvents: 'none', border: '1px solid transparent' },
  '&[data-active=true]::after': { borderColor: '#5d8ba6' },
  '&:focus-visible::after': { border: '2px solid #8fc7e8' },
});

/** Light on a dark rim, so that it reads on black and on white. */
export const OverlaySvg = styled('svg')({
  position: 'absolute',
  left: 0,
  top: 0,
  pointerEvents: 'none',
  fontSize: 11,
  '& text': { paintOrder: 'stroke', stroke: '#000', strokeWidth: 2.5, strokeLinejoin: 'round' },
  '& text:not([fill])': { fill: '#d7dbdf' },
});

/** Lines of text in one corner. */
export const Corner = styled('div')<{ corner: `${'top' | 'bottom'} ${'left' | 'right'}` }>(({ corner }) => ({
  position: 'absolute',
  [corner.split(' ')[0]]: 3,
  [corner.split(' ')[1]]: 3,
  textAlign: corner.endsWith('left') ? 'left' : 'right',
  maxWidth: 'calc(50% - 16px)',
  fontSize: 11,
  lineHeight: '14px',
  pointerEvents: 'none',
  display: 'flex',
  flexDirection: 'column',
  alignItems: corner.endsWith('left') ? 'start' : 'end',
  '& > div': {
    maxWidth: '100%',
    padding: '0 3px',
    // Over a white lung window, a shadow alone is not enough.
    background: '#000a',
    whiteSpace: corner.startsWith('top') ? 'pre' : 'pre-wrap',
    overflow: 'hidden',
    textOverflow: 'ellipsis',
  },
}));

export function OrientationLetters({ letters, size: { width, height } }: { letters: EdgeLetters; size: Size }) {
  const places = {
    left: [6, height / 2 + 4, 'start'],
    right: [width - 6, height / 2 + 4, 'end'],
    top: [width / 2, 15, 'middle'],
    bottom: [width / 2, height - 6, 'middle'],
  } as const;
  return (
    <g fontSize={13} fontWeight={600}>
      {Object.entries(places).map(([edge, [x, y, anchor]]) => (
        <text key={edge} data-edge={edge} x={x} y={y} textAnchor={anchor}>
          {letters[edge as keyof EdgeLetters]}
        </text>
      ))}
    </g>
  );
}

/** Down the left edge. A perspective view has no one scale, and so no bar. */
export function ScaleBar({ camera, size, unit }: { camera: Camera; size: Size; unit: string }) {
  if (camera.eyeDistance) return null;
  const pixel = pixelSize(camera, size);
  const length = roundLength(pixel * Math.max(20, Math.min(130, size.height / 4, size.height / 2 - 68)));
  const bottom = size.height / 2 - 18;
  const path = `M13 ${bottom}h-5v${-length / pixel}h5`;
  return (
    <g data-scale-bar fill="none">
      <path d={path} stroke="#000" strokeWidth={3} />
      <path d={path} stroke="#d7dbdf" />
      <text x={14} y={bottom - 3} fontSize={10}>{`${length} ${unit}`}</text>
    </g>
  );
}

/** The top left corner says how many lines it has. */
const UNDER_THE_CORNER = Object.fromEntries(
  [3, 4, 5].map((lines) => [`[data-lines="${lines}"] ~ &`, { top: 6 + 14 * lines }]),
);

const NoticeList = styled('div')(({ theme }) => ({
  position: 'absolute',
  top: 36,
  ...UNDER_THE_CORNER,
  left: 40,
  right: 40,
  display: 'grid',
  justifyItems: 'center',
  gap: 2,
  pointerEvents: 'none',
  '& > div': {
    padding: '0 6px',
    borderRadius: theme.shape.borderRadius,
    fontSize: 11,
    color: theme.palette.warning.main,
    background: '#000c',
    textAlign: 'center',
  },
}));

/** What the user must know about a picture, under the top edge. */
export const Notices = ({ notices }: { notices: string[] }) =>
  notices.length > 0 && (
    <NoticeList>
      {notices.map((notice) => (
        <div key={notice} data-notice>
          {notice}
        </div>
      ))}
    </NoticeList>
  );

/** Says why there is no picture, where the reason is the graphics driver. */
export function GpuTrouble() {
  const { gpu, recovering } = useGpuState();
  if (gpu) return null;
  return (
    <Box role="alert" sx={{ position: 'absolute', inset: 0, bgcolor: '#000' }}>
      <Placeholder>
        {recovering
          ? 'The graphics driver was reset. Restoring the picture…'
          : 'Halftone needs WebGL2, which is not available here. Turn on hardware acceleration or update the graphics driver. With no graphics card, start Chrome with --enable-unsafe-swiftshader, or use the desktop app. The command line works without it.'}
      </Placeholder>
    </Box>
  );
}
