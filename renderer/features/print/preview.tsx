import { Box } from '@mui/material';
import { useEffect, useRef, useState } from 'react';
import { select } from '@core/case/screen';
import { isAbort, messageOf } from '@core/errors';
import type { Trial } from '@core/print/describe';
import type { Picture } from '@core/print/figure';
import type { LaidOutPage } from '@core/print/layout';
import type { PlacedSwatch } from '@core/print/object-legend';
import { editActive } from '@renderer/case/store';
import type { Gpu } from '@renderer/gpu/gpu';
import { report } from '@renderer/state/messages';
import { pngOf } from '@renderer/ui/download';
import { PageSvg } from './page-svg';
import { drawPicture } from './pictures';
import { picturesOn, type Printout } from './printout';

/** Stipple needs the printer's own dots to look as it will. A screen shows no more of the other pictures than this. */
const PREVIEW_DPI = { scene: 300, view: 130, curved: 130 };

interface Drawn {
  trial: Trial;
  /** What else decides the picture. Its place on the page does not. */
  framing: string;
  url: string;
}

const framingOf = ({ box, ...rest }: Picture | PlacedSwatch): string => JSON.stringify([box.width, box.height, rest]);

/** Draws a page's pictures one by one, and keeps them for as long as they would come out the same. */
function usePictures(gpu: Gpu, printout: Printout, page: LaidOutPage, paused: boolean) {
  const [drawn, setDrawn] = useState(new Map<string, Drawn>());
  const [failed, setFailed] = useState<Printout>();
  const wanted = picturesOn(printout, [page]);
  const urlOf = (id: string): string | undefined => {
    const [want, have] = [wanted.find(({ picture }) => picture.id === id), drawn.get(id)];
    return want && have?.trial === want.trial && have.framing === framingOf(want.picture) ? have.url : undefined;
  };
  const { picture, trial } = wanted.find((want) => !urlOf(want.picture.id)) ?? {};
  const latest = useRef(drawn);

  useEffect(() => {
    if (!picture || !trial || paused) return;
    const done = new AbortController();
    const draw = async (): Promise<void> => {
      const png = await pngOf(await drawPicture(gpu, trial, picture, PREVIEW_DPI[trial.subject.kind], done.signal));
      done.signal.throwIfAborted();
      URL.revokeObjectURL(latest.current.get(picture.id)?.url ?? '');
      latest.current = new Map(latest.current).set(picture.id, {
        trial,
        framing: framingOf(picture),
        url: URL.createObjectURL(png),
      });
      setDrawn(latest.current);
    };
    draw().catch((error: unknown) => {
      if (isAbort(error)) return;
      setFailed(printout);
      report(`A picture of the sheet cannot be drawn. ${messageOf(error)}`, 'error');
    });
    return () => done.abort();
  }, [gpu, printout, picture, trial, paused]);

  useEffect(() => () => latest.current.forEach(({ url }) => URL.revokeObjectURL(url)), []);
  return { urlOf, state: !picture ? 'exact' : failed === printout ? 'failed' : 'moving' };
}

interface Props {
  gpu: Gpu;
  printout: Printout;
  page: LaidOutPage;
  /** Whether the printout is of the sheet as it stands. */
  current: boolean;
  /** Whether an output has the graphics card. */
  busy: boolean;
  /** Whether the page is as wide as the room, and scrolls. */
  enlarged: boolean;
  selected: string | undefined;
}

export function Preview({ gpu, printout, page, current, busy, enlarged, selected }: Props) {
  const { urlOf, state } = usePictures(gpu, printout, page, busy || !current);
  return (
    <Box
      role="group"
      aria-label="Preview"
      tabIndex={0}
      data-state={current ? state : 'moving'}
      sx={{ flex: 1, minHeight: 0, p: 1, overflow: 'hidden auto', bgcolor: '#2a2e33', userSelect: 'none' }}
    >
      <PageSvg
        page={page}
        urlOf={urlOf}
        style={{ display: 'block', width: '100%', height: enlarged ? undefined : '100%' }}
      >
        {page.cells.map(({ id, box: { x, y, width, height } }) => (
          <rect
            key={id}
            data-cell
            x={x - 1.5}
            y={y - 1.5}
            width={width + 3}
            height={height + 3}
            rx={1}
            fill="transparent"
            stroke={id === selected ? '#2f8fd0' : 'none'}
            strokeWidth={0.6}
            cursor="pointer"
            onClick={() => editActive((doc) => select(doc, { cell: id }))}
          />
        ))}
      </PageSvg>
    </Box>
  );
}
