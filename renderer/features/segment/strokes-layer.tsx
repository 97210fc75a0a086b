import { viewTransformOf } from '@core/annotations/view-transform';
import { chosenSegment } from '@core/case/segments';
import { depthOf, worldToScreen } from '@core/geometry/camera';
import { useCaseOf } from '@renderer/case/store';
import type { ViewportLayerProps } from '@renderer/views/viewport/handle';
import { useSegmenting } from './store';

/** The chosen segment's strokes where they meet the slice: inside ones green and whole, outside ones pink and dashed. */
export function StrokesLayer({ handle: { view, info }, size }: ViewportLayerProps) {
  const kept = useCaseOf(info.id, (doc) => chosenSegment(doc, info.id)?.strokes) ?? [];
  const pending = useSegmenting((state) => state.pending).filter(({ seriesId }) => seriesId === info.id);
  const { camera, halfThickness } = viewTransformOf(view, info.layout);
  return [...kept, ...pending].map(({ inside, points }, n) => {
    const shown = points.map((point) => halfThickness === null || Math.abs(depthOf(camera, point)) <= halfThickness);
    const path = points
      .map((point, at) =>
        shown[at] ? `${shown[at - 1] ? 'L' : 'M'}${worldToScreen(camera, size, point).join(' ')}h0` : '',
      )
      .join('');
    return (
      path && (
        <g key={n} data-stroke={inside ? 'inside' : 'outside'} fill="none" strokeLinecap="round" strokeLinejoin="round">
          <path d={path} stroke="#000" strokeWidth={6} />
          <path
            d={path}
            stroke={inside ? '#5dff8a' : '#ff7ad9'}
            strokeWidth={4}
            strokeDasharray={inside ? undefined : '3 8'}
          />
        </g>
      )
    );
  });
}
