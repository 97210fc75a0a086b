// What a filter sequence has made so far, on the slice that was on the screen when it began.
import { create } from 'zustand';
import { worldToIndex } from '@core/geometry/grid';
import { clamp } from '@core/numbers';
import type { Effort, PlacedVolume } from '@core/process/engine';
import { formatSteps } from '@core/process/notation';
import type { Step } from '@core/process/steps';
import { histogramOfValues, quantile } from '@core/tone/histogram';
import type { View } from '@core/view/view';
import type { Session } from '@renderer/process/session';
import { faces, PlaneOverlay, type PlanePicture } from '@renderer/views/overlays/plane-picture';
import type { ViewportLayerProps } from '@renderer/views/viewport/handle';

/** Quick steps are not slowed by showing each of them. */
const LEAST_MILLISECONDS = 100;

const usePreview = create<{ shown: { seriesId: string; text: string; picture: PlanePicture } | null }>(() => ({
  shown: null,
}));

/** A step may change what the values mean, so each is shown through a window of its own. */
function imageOf(values: Float32Array, width: number): ImageData {
  const histogram = histogramOfValues(values);
  const [low, top] = [histogram.minimum, quantile(histogram, 0.995)];
  const span = (top > low ? top : histogram.maximum) - low || 1;
  const image = new ImageData(width, values.length / width);
  values.forEach((value, n) => {
    image.data.fill((255 * (value - low)) / span, 4 * n, 4 * n + 3);
    image.data[4 * n + 3] = 255;
  });
  return image;
}

/** Runs `work` with a function that shows a step's result, and takes the picture away when it ends. */
export async function withPreview<Result>(
  { seriesId, camera }: View,
  { signal }: Effort,
  work: (show: (volume: PlacedVolume, step: Step, session: Session) => Promise<void>) => Promise<Result>,
): Promise<Result> {
  let [count, last, lastStep] = [0, -Infinity, undefined as PlacedVolume | undefined];
  try {
    return await work(async (volume, step, session) => {
      // A growing region is shown many times.
      if (volume !== lastStep) [count, lastStep] = [count + 1, volume];
      if (performance.now() - last < LEAST_MILLISECONDS) return;
      const { grid } = session.layout;
      const place = clamp(Math.round(worldToIndex(grid, camera.center)[2]), 0, grid.dimensions[2] - 1);
      const image = imageOf(await session.sliceOf(volume, place, { signal }), grid.dimensions[0]);
      const text = `Filtering: after step ${count}, ${formatSteps([{ ...step, engine: undefined }])}`;
      usePreview.setState({ shown: { seriesId, text, picture: { grid, axis: 2, place, image } } });
      last = performance.now();
    });
  } finally {
    usePreview.setState({ shown: null });
  }
}

export function FilterPreview({ handle: { view }, size }: ViewportLayerProps) {
  const shown = usePreview((state) => (state.shown?.seriesId === view.seriesId ? state.shown : null));
  if (!shown || view.plane === '3d' || !faces(view.camera, shown.picture)) return null;
  return (
    <>
      <PlaneOverlay name="Filter preview" picture={shown.picture} camera={view.camera} size={size} />
      <text
        data-filter-step
        x={size.width / 2}
        y={72}
        textAnchor="middle"
        fill="#f0b95c"
        fontSize={12}
        stroke="#000"
        strokeWidth={4}
        paintOrder="stroke"
      >
        {shown.text}
      </text>
    </>
  );
}
