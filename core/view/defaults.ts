import { orbitAxes, type Camera } from '../geometry/camera';
import { boundingSphere } from '../geometry/grid';
import { acquiredPlane, acquisitionCamera, fitCamera, planeAxes, throughPoint } from '../geometry/planes';
import type { TableFinding, TissueLevels } from '../projection/ct-survey';
import { defaultThreshold, fittingPreset, presetTransfer } from '../projection/presets';
import { makeProjection, modeOf, type Mode, type Projection } from '../projection/projection';
import type { SeriesInfo } from '../study/series';
import { defaultMapping, windowBetween } from '../tone/defaults';
import { quantile, type Histogram } from '../tone/histogram';
import type { Mapping } from '../tone/mapping';
import { snapToSlice } from './slices';
import { viewSchema, type View } from './view';

/** Whether other planes and 3D make sense. A DICOM stack with no positions is only a row of pictures. */
export function isVolume({ layout, positioned, format }: SeriesInfo): boolean {
  return layout.grid.dimensions[2] > 1 && (positioned || format !== 'dicom');
}

/** The slice that a series opens on: a volume's middle one, and else its first image. */
export const firstSliceOf = (info: SeriesInfo): number => (isVolume(info) ? info.layout.grid.dimensions[2] >> 1 : 0);

export const ownPlane = (info: SeriesInfo): View['plane'] =>
  info.positioned ? acquiredPlane(info.layout.grid) : 'axial';

/** The picture fills this share of the view, which leaves room for the orientation letters. */
const FILL = 0.94;

/** Pans and zooms a camera so that the whole volume shows. A slice view keeps its plane. */
export function refit(info: SeriesInfo, { camera, plane }: Pick<View, 'camera' | 'plane'>, aspect: number): Camera {
  const fitted = fitCamera(info.layout.grid, camera, aspect);
  const whole = { ...camera, center: fitted.center, fov: fitted.fov / FILL };
  return plane === '3d' ? whole : throughPoint(whole, camera.center);
}

export function defaultCamera(info: SeriesInfo, plane: View['plane']): Camera {
  const { grid } = info.layout;
  if (plane === '3d') return fitCamera(grid, orbitAxes(0, 0));
  const camera =
    isVolume(info) && plane !== ownPlane(info)
      ? fitCamera(grid, planeAxes(grid, plane))
      : acquisitionCamera(grid, info.positioned);
  return snapToSlice(info.layout, camera);
}

/** A projection keeps each ray's highest value, so a slice's window would show it white. */
export function defaultMappingFor(info: SeriesInfo, plane: View['plane'], histogram: Histogram): Mapping {
  const mapping = defaultMapping(info, histogram);
  if (plane !== '3d' || info.modality === 'PT') return mapping;
  const top = quantile(histogram, 0.9999);
  const window =
    info.units === 'HU'
      ? windowBetween(-100, 1500)
      : windowBetween(histogram.minimum, top > histogram.minimum ? top : histogram.maximum);
  return { ...mapping, window, voiTable: null };
}

/** Stands in until a series' values are known. */
export const histogramBetween = (minimum: number, maximum: number): Histogram => ({
  ...{ minimum, maximum, whole: true },
  values: Float64Array.of(minimum, maximum),
  counts: Float64Array.of(1, 1),
});

const UNKNOWN_VALUES = histogramBetween(0, 1);

/** A first view of a series, before any voxel is known. */
export function defaultView(info: SeriesInfo, plane: View['plane']): View {
  return viewSchema.parse({
    seriesId: info.id,
    time: 0,
    plane,
    camera: defaultCamera(info, plane),
    projection: { mode: plane === '3d' ? 'mip' : 'slice' },
    mapping: defaultMappingFor(info, plane, UNKNOWN_VALUES),
  });
}

const FIRST_SLAB_MILLIMETRES = 20;

/** A view's projection in another mode, with settings that give a good picture at once. Cuts stay. */
export function withMode(
  { plane, projection }: View,
  mode: Mode,
  info: SeriesInfo,
  histogram: Histogram,
  levels?: TissueLevels | null,
): Projection {
  const { thin, oversampling, transfer, takesLighting } = modeOf({ mode });
  const needsTransfer = transfer === 'required';
  return makeProjection({
    ...projection,
    mode,
    slab: plane === '3d' || thin ? null : (projection.slab ?? FIRST_SLAB_MILLIMETRES),
    oversampling,
    cinematic: takesLighting,
    threshold: modeOf(projection).takesThreshold ? projection.threshold : defaultThreshold(info, histogram),
    transfer: needsTransfer
      ? (projection.transfer ?? presetTransfer(fittingPreset(info, histogram, levels), histogram, levels))
      : null,
    toneFirst: needsTransfer && projection.transfer !== null && projection.toneFirst,
  });
}

/**
 * The table would hide a surface from behind, so it goes with the first such mode, and comes back after the last. It
 * stays where anatomy might go with it.
 */
export function hidesTableIn({ projection, hideTable }: View, mode: Mode, table?: TableFinding): boolean {
  const [before, after] = [projection, { mode }].map((some) => modeOf(some).opaque);
  return before === after ? hideTable : after && (hideTable || Boolean(table?.found && !table.takesAnatomy));
}

/** Far enough for a natural look, and outside the volume from every side. */
export const naturalEyeDistance = ({ layout }: SeriesInfo): number => 3 * boundingSphere(layout.grid).radius;
