/** Times are milliseconds since 1970, and are those at which the browser presented a frame. */
export interface Watch {
  firstSlice?: number;
  /** Since when every view has been exact, while that lasts. */
  allExact?: number;
  /** Of each frame with a new axial picture. */
  frames: number[];
  /** From the latest turn of the wheel to the frame that follows from it. */
  step?: Promise<number>;
  failure?: string;
}

/**
 * Runs in a page before its own scripts, in Halftone's and the peer's alike, and leaves a `Watch` in `window.watch`.
 * It needs views with `data-plane` and `data-state`, whose pictures are canvases that the page's own thread fills.
 */
export function watchFrames(): void {
  const watch: Watch = (window.watch = { frames: [] });
  addEventListener('error', ({ message }) => (watch.failure = message));
  addEventListener('unhandledrejection', ({ reason }) => (watch.failure = String(reason?.stack ?? reason)));

  // Element Timing tells when the frame that first held a text reached the screen, after all that the GPU had to do.
  const waiting = new Map<string, (time: number) => void>();
  let count = 0;
  new PerformanceObserver((list) => {
    for (const { identifier, presentationTime, renderTime } of list.getEntries())
      waiting.get(identifier)?.(performance.timeOrigin + (presentationTime || renderTime));
  }).observe({ type: 'element' });
  const presented = (): Promise<number> =>
    new Promise((resolve) => {
      const [mark, name] = [document.createElement('div'), `frame ${count++}`];
      mark.setAttribute('elementtiming', name);
      mark.style.cssText = 'position: fixed; left: 0; top: 0; z-index: 9999; font-size: 4px; contain: layout paint';
      mark.textContent = 'x';
      waiting.set(name, (time) => (waiting.delete(name), mark.remove(), resolve(time)));
      document.body.append(mark);
    });

  const isBlank = (canvas: HTMLCanvasElement): boolean => {
    const small = new OffscreenCanvas(16, 16).getContext('2d', { willReadFrequently: true });
    small.drawImage(canvas, 0, 0, 16, 16);
    return new Set(new Uint32Array(small.getImageData(0, 0, 16, 16).data.buffer)).size < 3;
  };
  let [hasSlice, isNoted] = [false, false];
  let onFrame: ((time: number) => void) | undefined;
  function onAxialDrawn(canvas: HTMLCanvasElement): void {
    isNoted = false;
    if (!(hasSlice ||= !isBlank(canvas))) return;
    const tell = onFrame;
    onFrame = undefined;
    void presented().then((time) => {
      watch.firstSlice ??= time;
      if (time !== watch.frames.at(-1)) watch.frames.push(time);
      tell?.(time);
    });
  }
  const drawing = [
    [CanvasRenderingContext2D, ['putImageData', 'drawImage']],
    [ImageBitmapRenderingContext, ['transferFromImageBitmap']],
    [WebGL2RenderingContext, ['drawArrays', 'drawElements']],
  ] as const;
  for (const [{ prototype }, names] of drawing) {
    for (const name of names) {
      const draw = prototype[name];
      prototype[name] = function (...input) {
        if (!isNoted && this.canvas.closest?.('[data-plane=axial]')) {
          isNoted = true;
          queueMicrotask(() => onAxialDrawn(this.canvas));
        }
        return draw.apply(this, input);
      };
    }
  }

  const onWheel = ({ timeStamp }: WheelEvent): void => {
    watch.step = new Promise((resolve) => (onFrame = (time) => resolve(time - performance.timeOrigin - timeStamp)));
  };
  addEventListener('wheel', onWheel, { capture: true, passive: true });

  let changes = 0;
  new MutationObserver(() => {
    const [views, change] = [[...document.querySelectorAll<HTMLElement>('[data-plane]')], ++changes];
    watch.allExact = undefined;
    if (views.some(({ dataset }) => dataset.state === 'failed')) watch.failure = 'A view has failed.';
    // Only until the wheel turns, so that a step pays for one mark.
    if (watch.step || views.length === 0 || views.some(({ dataset }) => dataset.state !== 'exact')) return;
    void presented().then((time) => change === changes && (watch.allExact = time));
  }).observe(document, { subtree: true, attributeFilter: ['data-state'] });
}
