import { useMemo } from 'react';
import type { Annotation } from '@core/annotations/annotation';
import { toCsv } from '@core/csv';
import type { SeriesInfo } from '@core/study/series';
import { controlsText } from '@core/tone/describe';
import type { Mapping } from '@core/tone/mapping';
import { REPORT_COLUMNS, reportCells, reportOn, type MappingReport } from '@core/tone/report';
import { seriesName } from '@core/view/labels';
import type { Units } from '@core/view/units';
import { useScreen } from '@renderer/case/store';
import { regionHistogram, useRegions } from '@renderer/data/region-statistics';
import type { VolumeData } from '@renderer/data/volume-data';

export interface Numbers {
  mappings: Mapping[];
  reports: MappingReport[];
  regions: Annotation[];
  region?: Annotation;
  against?: Annotation;
}

/** Each mapping's numbers, once all voxels are here. */
export function useNumbers(info: SeriesInfo, data: VolumeData | null, mappings: Mapping[]): Numbers | null {
  const regions = useRegions(info.id);
  const regionId = useScreen(({ compare }) => compare.regionId);
  const againstId = useScreen(({ compare }) => compare.againstId);
  const histogram = data?.complete ? data.histogram : null;
  return useMemo(() => {
    if (!data || !histogram) return null;
    const region = regions.find(({ id }) => id === regionId);
    const against = region && regions.find(({ id }) => id === againstId);
    const [inside, outside] = [region, against].map((item) => item && regionHistogram(item, data));
    const reports = mappings.map((mapping) =>
      reportOn(mapping, histogram, info, { region: inside, against: outside }),
    );
    // A region whose voxels are not at hand must not lend its name to the foreground's numbers.
    return { mappings, reports, regions, region: inside && region, against: outside && against };
  }, [info, data, histogram, mappings, regions, regionId, againstId]);
}

export function numbersAsCsv({ mappings, reports, region, against }: Numbers, info: SeriesInfo, units: Units): string {
  const rows = mappings.map((mapping, n) => [
    seriesName(info),
    mapping.operator,
    controlsText(mapping),
    units.name,
    region?.label ?? 'foreground',
    against?.label ?? '',
    ...reportCells(reports[n], units.factor),
  ]);
  return toCsv([['series', 'operator', 'controls', 'units', 'voxels', 'against', ...REPORT_COLUMNS], ...rows]);
}
