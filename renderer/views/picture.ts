import { useMemo, useRef } from 'react';
import { shallow, useShallow } from 'zustand/shallow';
import { seriesOf, type Case } from '@core/case/case';
import { contentsOf, tensorFitOf } from '@core/case/contents';
import type { TensorField } from '@core/diffusion/tensor';
import { isSame } from '@core/memo';
import type { SeriesInfo } from '@core/study/series';
import type { Contents } from '@core/view/contents';
import type { View } from '@core/view/view';
import { useCaseOf } from '@renderer/case/store';
import { useMeshesOf, type MeshState } from '@renderer/data/meshes';
import { useSettings } from '@renderer/state/settings';
import { embeddedGeometryOf } from './embedded-solids';
import type { Picture } from './painter';

/** A picture with what is drawn over it. The screen, an export and a printed cell are all made from one of these. */
export interface FullPicture extends Picture {
  contents: Contents;
  tensors: TensorField | undefined;
}

type Sources = [info: SeriesInfo | undefined, fused: SeriesInfo | undefined, tensors: TensorField | undefined];

/** The voxels that a view and its contents name, as far as the case has them. */
export function sourcesOf(doc: Case, view: View, { glyphs }: Contents): Sources {
  const info = seriesOf(doc, view.seriesId);
  const fit = info && tensorFitOf(doc, info);
  return [info, seriesOf(doc, view.fusion?.seriesId), fit?.maps.anisotropy === glyphs?.fitId ? fit?.field : undefined];
}

/** `meshes` are those of the contents' surfaces. */
export function pictureOf(
  view: View,
  contents: Contents,
  [info, fused, tensors]: Sources,
  meshes: MeshState[],
  { mipEngine, gpuMegabytes }: Picture['graphics'],
): FullPicture | null {
  if (!info) return null;
  const embeddedGeometry = embeddedGeometryOf(view, info, contents, meshes, tensors);
  return { view, info, fused, contents, tensors, embeddedGeometry, graphics: { mipEngine, gpuMegabytes } };
}

const sameContents = (a: Contents, b: Contents): boolean =>
  (['segments', 'measurements', 'surfaces'] as const).every((list) => shallow(a[list], b[list])) &&
  isSame(a.glyphs, b.glyphs);

/** A view's picture as its case has it now. */
export function usePicture(view: View): FullPicture | null {
  const last = useRef<Contents>(undefined);
  const contents = useCaseOf(view.seriesId, (doc) => {
    const next = contentsOf(doc, view);
    return (last.current = last.current && sameContents(last.current, next) ? last.current : next);
  });
  const sources = useCaseOf(
    view.seriesId,
    useShallow((doc) => sourcesOf(doc, view, contents)),
  );
  const meshes = useMeshesOf(contents.surfaces);
  const settings = useSettings();
  return useMemo(
    () => pictureOf(view, contents, sources, meshes, settings),
    [view, contents, sources, meshes, settings],
  );
}
