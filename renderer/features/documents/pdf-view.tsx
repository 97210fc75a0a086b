// Pages are drawn as pictures, with their text for screen readers. Nothing is made of links, forms or scripts.
import { Box, LinearProgress, Typography } from '@mui/material';
import { getDocument, GlobalWorkerOptions, type PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import workerSrc from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?url';
import { useEffect, useRef, useState } from 'react';
import { messageOf } from '@core/errors';
import { Choice } from '@renderer/ui/choice';
import { Hint, Row } from '@renderer/ui/section';
import { useSize } from '@renderer/ui/use-size';

GlobalWorkerOptions.workerSrc = workerSrc;

const folder = (name: string): string => new URL(`pdf/${name}/`, location.href).href;

const OPTIONS = {
  cMapUrl: folder('cmaps'),
  standardFontDataUrl: folder('standard_fonts'),
  wasmUrl: folder('wasm'),
  // The page's security policy allows no WebAssembly, so scans are decoded by the scripts in that folder.
  useWasm: false,
  // A page that is drawn only in part must not pass for the whole.
  stopAtErrors: true,
  verbosity: 0,
};

const ZOOMS = [1, 1.5, 2, 3];
const MOST_PAGE_PIXELS = 2 ** 24;
const A4_SHAPE = 297 / 210;

function Page({ pdf, number, width }: { pdf: PDFDocumentProxy; number: number; width: number }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [near, setNear] = useState(false);
  const [drawn, setDrawn] = useState<{ shape: number; text?: string; failure?: string }>({ shape: A4_SHAPE });
  useEffect(() => {
    const root = canvas.current!.closest('[role=document]');
    const observer = new IntersectionObserver((seen) => setNear(seen.at(-1)!.isIntersecting), {
      root,
      rootMargin: '100%',
    });
    observer.observe(canvas.current!);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    const [target, done] = [canvas.current!, new AbortController()];
    async function draw(): Promise<void> {
      const page = await pdf.getPage(number);
      done.signal.throwIfAborted();
      const whole = page.getViewport({ scale: 1 });
      const most = Math.sqrt(MOST_PAGE_PIXELS / (whole.width * whole.height));
      const viewport = page.getViewport({ scale: Math.min(most, (width * devicePixelRatio) / whole.width) });
      const scratch = document.createElement('canvas');
      Object.assign(scratch, { width: Math.ceil(viewport.width), height: Math.ceil(viewport.height) });
      const task = page.render({ canvas: scratch, viewport });
      done.signal.addEventListener('abort', () => task.cancel());
      const [{ items }] = await Promise.all([page.getTextContent(), task.promise]);
      done.signal.throwIfAborted();
      Object.assign(target, { width: scratch.width, height: scratch.height })
        .getContext('2d')!
        .drawImage(scratch, 0, 0);
      const text = items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join('');
      setDrawn({ shape: whole.height / whole.width, text });
    }
    if (!near) target.width = target.height = 1;
    else draw().catch((error) => done.signal.aborted || setDrawn({ shape: 0.05, failure: messageOf(error) }));
    return () => done.abort();
  }, [pdf, number, width, near]);
  return (
    <Box data-page={drawn.text === undefined ? 'waiting' : 'drawn'} sx={{ mt: 1 }}>
      <Hint>
        Page {number} of {pdf.numPages}
      </Hint>
      {drawn.failure && <Hint warning>It cannot be drawn: {drawn.failure}</Hint>}
      <canvas ref={canvas} style={{ display: 'block', width, height: width * drawn.shape, background: '#fff' }}>
        {drawn.text}
      </canvas>
    </Box>
  );
}

export default function PdfView({ bytes, path }: { bytes: Uint8Array; path: string }) {
  const [pdf, setPdf] = useState<PDFDocumentProxy | string>();
  const [zoom, setZoom] = useState(1);
  const box = useRef<HTMLDivElement>(null);
  const width = useSize(box)?.size.width;
  useEffect(() => {
    // The worker takes the bytes that it is given.
    const task = getDocument({ ...OPTIONS, data: bytes.slice() });
    task.promise.then(setPdf, (error) => task.destroyed || setPdf(`${path}: ${messageOf(error)}`));
    return () => void task.destroy();
  }, [bytes, path]);
  return (
    <Box ref={box}>
      {pdf === undefined && <LinearProgress aria-label="Reading the PDF" />}
      {typeof pdf === 'string' && (
        <Typography role="alert" color="warning">
          {pdf}
        </Typography>
      )}
      {typeof pdf === 'object' && width && (
        <>
          <Row>
            <Choice
              label="Page width"
              value={String(zoom)}
              options={ZOOMS.map((some) => [String(some), some === 1 ? 'Fitted' : `${100 * some}%`] as const)}
              onChange={(chosen) => setZoom(Number(chosen))}
            />
          </Row>
          {Array.from({ length: pdf.numPages }, (_, n) => (
            <Page key={n} pdf={pdf} number={n + 1} width={Math.floor(zoom * width)} />
          ))}
        </>
      )}
    </Box>
  );
}
