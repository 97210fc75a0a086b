import type { SeriesInfo } from '@core/study/series';
import type { Histogram } from '@core/tone/histogram';
import type { Mapping } from '@core/tone/mapping';

export interface MappingProps {
  info: SeriesInfo;
  time: number;
  histogram: Histogram;
  mapping: Mapping;
  onChange(mapping: Mapping): void;
}
