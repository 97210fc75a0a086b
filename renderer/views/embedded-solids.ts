import type { Annotation } from '@core/annotations/annotation';
import { SHAPES } from '@core/annotations/shapes';
import { glyphsInPlane } from '@core/diffusion/glyphs';
import type { TensorField } from '@core/diffusion/tensor';
import { viewDirection } from '@core/geometry/camera';
import { boundingSphere, sliceNormal } from '@core/geometry/grid';
import { dot, scale, type Vec3 } from '@core/geometry/vector';
import { rgbOf } from '@core/illustration/colour';
import { memoize } from '@core/memo';
import { modeOf } from '@core/projection/projection';
import type { SeriesInfo } from '@core/study/series';
import type { Surface } from '@core/surface/mesh';
import { paintedIn, type Contents } from '@core/view/contents';
import { ellipsoidsOf, tubesOf, type Solid } from '@core/view/solids';
import type { EmbeddedKind, View } from '@core/view/view';
import type { MeshState } from '@renderer/data/meshes';
import { serialOf, type Cut, type EmbeddedGeometry } from './cast/embedded-geometry';

const LINE_COLOUR: Vec3 = [1, 0.88, 0.25];
/** As shares of the radius of the sphere around the volume. */
const [LINE_RADIUS, GLYPH_GAP] = [1 / 180, 1 / 45];

/** Its outline in the plane that it was drawn in and, for a shape that fills space, in the two across that. */
function linesOf(annotation: Annotation): Vec3[][] {
  const { kind, points, right, up } = annotation;
  const forward = viewDirection(annotation);
  const planes = [
    { right, up },
    { right, up: forward },
    { right: forward, up },
  ];
  const fillsSpace = SHAPES[kind].region?.(annotation).normal === null;
  return planes
    .slice(0, fillsSpace ? 3 : 1)
    .flatMap((axes) => SHAPES[kind].outline?.(annotation, { ...axes, center: points[0], fov: 1 }) ?? [points]);
}

const tubes = memoize((annotation: Annotation, radius: number) => tubesOf(linesOf(annotation), radius, LINE_COLOUR));

const painted = memoize((surface: Surface, colour: string): Solid => ({
  ...surface,
  normals: surface.normals[1],
  colours: Float32Array.from(rgbOf(colour)),
}));

/** `depth` is the slice's place along its normal, in millimetres. */
const glyphs = memoize((field: TensorField, depth: string) => {
  const normal = sliceNormal(field.grid);
  const gap = GLYPH_GAP * boundingSphere(field.grid).radius;
  return ellipsoidsOf(glyphsInPlane(field, { point: scale(normal, Number(depth)), normal }, gap));
});

/** A thin slice always shows the true voxels. */
export function cutOf({ projection, cut }: View, { segments }: Pick<Contents, 'segments'>): Cut | null {
  const mask = modeOf(projection).thin ? undefined : segments.find(({ id }) => id === cut?.segmentId);
  return cut && mask ? { id: mask.id, mask, keep: cut.keep } : null;
}

/** `meshes` are those of the contents' surfaces. */
export function embeddedGeometryOf(
  view: View,
  info: SeriesInfo,
  contents: Contents,
  meshes: MeshState[],
  tensors: TensorField | undefined,
): EmbeddedGeometry | null {
  const kinds = modeOf(view.projection).opaque ? view.embedded : [];
  const segments = paintedIn(view, contents);
  if (modeOf(view.projection).thin || (!view.cut && kinds.length + segments.length === 0)) return null;
  const point = contents.glyphs?.point;
  const found: Record<EmbeddedKind, Solid[]> = {
    measurements: contents.measurements.map((one) => tubes(one, LINE_RADIUS * boundingSphere(info.layout.grid).radius)),
    surfaces: contents.surfaces.flatMap(({ colour }, n) => (meshes[n] ? painted(meshes[n].surface, colour) : [])),
    glyphs: tensors && point ? [glyphs(tensors, dot(point, sliceNormal(tensors.grid)).toFixed(3))] : [],
  };
  const solids = kinds.flatMap((kind) => found[kind]).filter(({ indices }) => indices.length > 0);
  const [cut, pending] = [cutOf(view, contents), meshes.includes(undefined)];
  const told = !cut
    ? 'Not cut: its segment is gone'
    : `Cut: ${cut.keep ? 'only a segment is shown' : 'a segment is hidden'}`;
  const notices = [
    ...(view.cut ? [told] : []),
    ...(segments.length > 0 ? ['Segments are drawn solid, in their own colours'] : []),
    ...kinds.flatMap((kind) => (found[kind].length === 0 && !pending ? `No ${kind} to draw inside` : [])),
  ];
  const colouring = segments.map(({ slices, colour }) => [serialOf(slices), colour]);
  const key = JSON.stringify([cut && serialOf(cut.mask.slices), colouring, notices, solids.map(serialOf)]);
  return { cut, painted: segments, solids, pending, notices, key };
}
