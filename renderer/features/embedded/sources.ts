import type { Annotation } from '@core/annotations/annotation';
import { isWhole, SHAPES } from '@core/annotations/shapes';
import { glyphsInPlane } from '@core/diffusion/glyphs';
import { viewDirection } from '@core/geometry/camera';
import { boundingSphere, sliceNormal } from '@core/geometry/grid';
import { dot, type Vec3 } from '@core/geometry/vector';
import { rgbOf } from '@core/illustration/colour';
import { frameOf } from '@core/illustration/scene';
import type { SeriesInfo } from '@core/study/series';
import { ellipsoidsOf, tubesOf, type Solid } from '@core/view/solids';
import type { EmbeddedKind } from '@core/view/view';
import { useAnnotations } from '@renderer/features/annotations/store';
import { acquiredId, useDiffusion } from '@renderer/features/diffusion/store';
import { sceneOf, useIllustration } from '@renderer/features/illustrate/store';
import { builtOf, useBuilt } from '@renderer/features/illustrate/surfaces';
import { crosshairOf } from '@renderer/features/read/crosshair';
import { useRead } from '@renderer/features/read/store';
import { seriesInfo } from '@renderer/state/catalogue';
import { insertsChanged, provideSolids, serialOf } from '@renderer/views/cast/embedded-geometry';

const LINE_COLOUR: Vec3 = [1, 0.88, 0.25];
/** As shares of the radius of the sphere around the volume. */
const [LINE_RADIUS, GLYPH_GAP] = [1 / 180, 1 / 45];
/** Solids are opaque, so a fainter surface would hide what it was made to show. */
const LEAST_OPACITY = 0.5;

const made = new WeakMap<object, { variant: unknown; solid: Solid }>();

function solidFor(subject: object, variant: unknown, make: () => Solid): Solid {
  if (!made.has(subject) || made.get(subject)?.variant !== variant) made.set(subject, { variant, solid: make() });
  return made.get(subject)!.solid;
}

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

const SOURCES: Record<EmbeddedKind, (info: SeriesInfo) => (Solid | null)[]> = {
  measurements: ({ id, layout }) =>
    useAnnotations
      .getState()
      .annotations.filter(
        (annotation) => annotation.seriesId === id && SHAPES[annotation.kind].sizes && isWhole(annotation),
      )
      .map((annotation) =>
        solidFor(annotation, null, () =>
          tubesOf(linesOf(annotation), LINE_RADIUS * boundingSphere(layout.grid).radius, LINE_COLOUR),
        ),
      ),

  surfaces: (info) =>
    sceneOf(frameOf(info)).objects.flatMap(({ recipe, colour, visible, opacity }) => {
      const built = builtOf(recipe);
      if (!visible || opacity < LEAST_OPACITY || built === null) return [];
      if (!built) return null;
      const { surface } = built;
      const make = () => ({ ...surface, normals: surface.normals[1], colours: Float32Array.from(rgbOf(colour)) });
      return solidFor(recipe, `${serialOf(surface)} ${colour}`, make);
    }),

  glyphs(info) {
    const field = useDiffusion.getState().fits[acquiredId(info)]?.field;
    if (!field) return [];
    const plane = { point: crosshairOf(info), normal: sliceNormal(field.grid) };
    const gap = GLYPH_GAP * boundingSphere(field.grid).radius;
    return [
      solidFor(field, dot(plane.point, plane.normal).toFixed(2), () => ellipsoidsOf(glyphsInPlane(field, plane, gap))),
    ];
  },
};

export function provideSources(): void {
  for (const [kind, source] of Object.entries(SOURCES)) {
    provideSolids(kind as EmbeddedKind, (seriesId) => {
      const info = seriesInfo(seriesId);
      return info ? source(info) : [];
    });
  }
  for (const store of [useAnnotations, useIllustration, useBuilt, useDiffusion]) store.subscribe(insertsChanged);
  useRead.subscribe((now, before) => now.crosshairs !== before.crosshairs && insertsChanged());
}
