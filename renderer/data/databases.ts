import type { OpenDatabase } from '@core/api/layers';
import type { SeriesInfo } from '@core/study/series';

/** An image-layer database, which has no voxels. */
export interface Database extends OpenDatabase {
  /** As a study and a patient record of its own, since the series that it was built from may be open too. */
  info: SeriesInfo;
}

/** By their series' ids. */
export const databases = new Map<string, Database>();

export const databaseOf = (seriesId: string): Database | undefined => databases.get(seriesId);

export function withInfo(opened: OpenDatabase): Database {
  const { series, grid } = opened.set;
  const { suv, layout } = series;
  const id = `layers-${opened.id}`;
  const info: SeriesInfo = {
    ...series,
    id,
    studyId: id,
    patientKey: id,
    timepoints: 1,
    layout: { ...layout, grid, slicePlaces: undefined },
    // Layers that were built as SUV have the factor 1. With none, they hold the series' own units for good.
    suv:
      suv?.available && suv.factor === null ? { available: false, reason: 'these layers were not built as SUV.' } : suv,
  };
  return { ...opened, info };
}
