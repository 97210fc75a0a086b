import { useMemo } from 'react';
import { useShallow } from 'zustand/shallow';
import { seriesOf, type Case } from '@core/case/case';
import { currentPlace, lookOf, shownPath, sliceKeyOf } from '@core/case/paths';
import { viewOf } from '@core/case/views';
import type { Size } from '@core/geometry/camera';
import type { SeriesInfo } from '@core/study/series';
import type { Line } from '@core/vessel/line';
import { lineOfPath, type CurvedLook, type Path } from '@core/vessel/path';
import { fitFlat, unfold } from '@core/vessel/unfold';
import { viewSchema, type View } from '@core/view/view';
import { useCase } from '@renderer/case/store';
import type { Curved } from '@renderer/views/render-curved';

/** The path in the curved view, once it has a line. */
export interface Shown {
  path: Path;
  line: Line;
  info: SeriesInfo;
  look: CurvedLook;
  /** That of its series' slices. */
  mapping: View['mapping'];
  /** The current cross-section's distance along the line. */
  at: number;
}

export function shownOf(doc: Case): Shown | null {
  const path = shownPath(doc);
  const line = path && lineOfPath(path);
  if (!line) return null;
  const { mapping } = viewOf(doc, sliceKeyOf(doc, path))!;
  const [info, look] = [seriesOf(doc, path.seriesId)!, lookOf(doc, path)];
  return { path, line, info, look, mapping, at: currentPlace(doc, path, line) };
}

export const useShown = (): Shown | null => useCase(useShallow(shownOf));

/** Pixels beyond the line's ends, for the text in the corners. */
const MARGIN = 46;

export function curvedOf({ path, line, look, mapping }: Omit<Shown, 'at' | 'info'>, size: Size): Curved {
  const { layout, angle, width, projection } = look;
  const unfolding = { layout, angle, width };
  const flat = unfold(line, unfolding);
  const camera = look.camera ?? fitFlat(flat, size, flat.upright ? MARGIN : MARGIN / 2);
  const view = viewSchema.parse({
    seriesId: path.seriesId,
    time: path.time,
    plane: 'coronal',
    camera,
    projection,
    mapping,
  });
  return { view, points: path.points, unfolding };
}

export const useCurved = ({ path, line, look, mapping }: Shown, size: Size | undefined): Curved | undefined =>
  useMemo(() => size && curvedOf({ path, line, look, mapping }, size), [path, line, look, mapping, size]);
