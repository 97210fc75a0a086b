import { useMemo } from 'react';
import type { Annotation } from '@core/annotations/annotation';
import { SHAPES } from '@core/annotations/shapes';
import { getContrastKept, getFidelity } from '@core/api/tone';
import { toCsv } from '@core/csv';
import { worldToIndex } from '@core/geometry/grid';
import { alignedAxis } from '@core/geometry/planes';
import { clamp } from '@core/numbers';
import type { SeriesInfo } from '@core/study/series';
import { controlsText } from '@core/tone/describe';
import type { Fidelity } from '@core/tone/fidelity';
import { meanOf, totalCount, type Histogram } from '@core/tone/histogram';
import type { Lesion } from '@core/tone/lesions';
import { localToneOf } from '@core/tone/local/local-tone';
import { localReportOn } from '@core/tone/local/report';
import { localPartOf, type Mapping } from '@core/tone/mapping';
import type { NumbersRow } from '@core/tone/numbers-table';
import { REPORT_COLUMNS, reportCells, reportOn } from '@core/tone/report';
import { seenCells, type RegionFacts, type Seen, type VoxelPlane } from '@core/tone/seen';
import { seriesName } from '@core/view/labels';
import { lengthUnit, type Units } from '@core/view/units';
import type { View } from '@core/view/view';
import { placeOfSlice, sliceAtPlace } from '@core/volume/sample';
import { call } from '@renderer/api';
import { useScreen } from '@renderer/case/store';
import { regionHistogram, regionOf, useRegions } from '@renderer/data/region-statistics';
import { toneFieldOf } from '@renderer/data/tone-fields';
import type { VolumeData } from '@renderer/data/volume-data';
import { useWorkedOut } from './use-worked-out';

export interface Row extends NumbersRow {
  mapping: Mapping;
  /** Of a local operator, in place of a curve. */
  meanGreys?: [value: number, grey: number][];
  fidelity?: Fidelity | null;
}

export interface Numbers {
  rows: Row[];
  /** Whether none is still being worked out. */
  whole: boolean;
  lesion: Lesion;
  /** That of the structural fidelity. */
  plane: VoxelPlane;
  regions: Annotation[];
  region?: Annotation;
  against?: Annotation;
  facts: Seen['regions'];
}

/** The plane of voxels that a slice shows. For any other view it is the acquired slice through its middle. */
function planeOf({ layout }: SeriesInfo, { camera, plane }: View): VoxelPlane {
  const axis = (plane !== '3d' && !layout.slicePlaces ? alignedAxis(layout.grid, camera) : null) ?? 2;
  const place = worldToIndex(layout.grid, camera.center)[axis];
  const index = clamp(
    Math.round(axis === 2 ? sliceAtPlace(layout, place) : place),
    0,
    layout.grid.dimensions[axis] - 1,
  );
  return { axis, place: axis === 2 ? placeOfSlice(layout, index) : index };
}

export const planeText = ({ layout }: SeriesInfo, { axis, place }: VoxelPlane): string =>
  axis === 2 ? `image ${Math.round(sliceAtPlace(layout, place)) + 1}` : `${axis === 0 ? 'column' : 'row'} ${place}`;

function factsOf(annotation: Annotation, inside: Histogram, info: SeriesInfo): RegionFacts {
  const { Area, Volume = 0 } = SHAPES[annotation.kind].sizes?.(annotation) ?? {};
  const unit = lengthUnit(info);
  const [size, sizeUnit] =
    Area !== undefined ? [Area, `${unit}²`] : unit === 'mm' ? [Volume / 1000, 'ml'] : [Volume, 'px³'];
  return { voxels: totalCount(inside), size, sizeUnit, mean: meanOf(inside) };
}

/** Each mapping's numbers, once all voxels are here. Those that take the voxels themselves come a moment later. */
export function useNumbers(info: SeriesInfo, view: View, data: VolumeData | null, mappings: Mapping[]): Numbers | null {
  const regions = useRegions(info.id);
  const { regionId, againstId, lesion } = useScreen(({ compare }) => compare);
  const histogram = data?.complete ? data.histogram : null;
  const quick = useMemo(() => {
    if (!data || !histogram) return null;
    const first = regions.find(({ id }) => id === regionId);
    const second = first && regions.find(({ id }) => id === againstId);
    const [inside, outside] = [first, second].map((item) => item && regionHistogram(item, data));
    const reports = mappings.map((mapping) =>
      localToneOf(mapping, histogram, info)
        ? undefined
        : reportOn(mapping, histogram, info, { region: inside, against: outside }),
    );
    // A region whose voxels are not at hand must not lend its name to the foreground's numbers.
    const [region, against] = [inside && first, outside && second];
    const facts = {
      region: first && inside && factsOf(first, inside, info),
      against: second && outside && factsOf(second, outside, info),
    };
    return { reports, region, against, facts };
  }, [info, data, histogram, mappings, regions, regionId, againstId]);

  const plane = planeOf(info, view);
  const { region, against } = quick ?? {};
  const tasks = quick && data?.held ? mappings.map((mapping) => ({ key: data.key, serial: data.serial, mapping })) : [];
  const local = useWorkedOut(
    tasks.map((task) => (localPartOf(task.mapping) ? { ...task, region, against } : null)),
    async (task) => {
      const tone = task && localToneOf(task.mapping, histogram, info);
      const inside = { region: region && regionOf(region), against: against && regionOf(against) };
      return tone && localReportOn(data!, await toneFieldOf(data!, tone), histogram!, inside);
    },
  );
  const kept = useWorkedOut(
    tasks.map((task) => ({ ...task, lesion })),
    (task, signal) => call(getContrastKept, task, { signal }),
  );
  const fidelities = useWorkedOut(
    tasks.map((task) => ({ ...task, plane })),
    (task, signal) => call(getFidelity, task, { signal }),
  );
  if (!quick) return null;
  const rows = mappings.map((mapping, n): Row => ({
    mapping,
    report: quick.reports[n] ?? local[n] ?? undefined,
    meanGreys: quick.reports[n] ? undefined : (local[n]?.meanGreys ?? []),
    contrastKept: data?.held ? kept[n] : [],
    fidelity: fidelities[n],
    structuralFidelity: data?.held ? fidelities[n] && fidelities[n].score : null,
  }));
  const whole = rows.every((row) => row.report && row.contrastKept && row.structuralFidelity !== undefined);
  return { rows, whole, lesion, plane, regions, region, against, facts: quick.facts };
}

/** Of numbers that are whole. */
export function numbersAsCsv(
  { rows, region, against, lesion, facts }: Numbers,
  info: SeriesInfo,
  units: Units,
): string {
  const [moreHead, ...more] = seenCells(
    rows.map(({ report, contrastKept = [], structuralFidelity = null }) => ({
      ...report!,
      lesion,
      contrastKept,
      structuralFidelity,
      regions: facts,
    })),
    units.factor,
  );
  const lines = rows.map(({ mapping, report }, n) => [
    seriesName(info),
    mapping.operator,
    controlsText(mapping),
    units.name,
    region?.label ?? 'foreground',
    against?.label ?? '',
    ...reportCells(report!, units.factor),
    ...more[n],
  ]);
  return toCsv([
    ['series', 'operator', 'controls', 'units', 'voxels', 'against', ...REPORT_COLUMNS, ...moreHead],
    ...lines,
  ]);
}
