import { useEffect } from 'react';
import { create } from 'zustand';
import { getCtSurvey } from '@core/api/projection';
import type { CtSurvey } from '@core/projection/ct-survey';
import { isHounsfield } from '@core/study/is-ct';
import { call } from '@renderer/api';
import type { VolumeData } from './volume-data';
import { onForgetVolumes } from './volumes';

/** By series: that of the time point that was measured last. */
const useSurveys = create<Partial<Record<string, CtSurvey>>>(() => ({}));
onForgetVolumes((ids) => useSurveys.setState(Object.fromEntries(ids.map((id) => [id, undefined]))));

/** Measuring takes a whole CT in memory. */
export const canSurvey = ({ info, histogram, held, complete, database }: VolumeData): boolean =>
  held && complete && !database && histogram !== null && isHounsfield(info, histogram.minimum);

/** Null where it fails: the standard presets then serve, and the picture reports what is wrong with the voxels. */
export async function surveyCt({ key }: VolumeData): Promise<CtSurvey | null> {
  const survey = await call(getCtSurvey, key).catch(() => null);
  if (survey) useSurveys.setState({ [key.seriesId]: survey });
  return survey;
}

/** It measures a series once, and not at each step of a cine. */
export function useCtSurvey(data: VolumeData | null): CtSurvey | undefined {
  const survey = useSurveys((surveys) => surveys[data?.key.seriesId ?? '']);
  const lacking = data && !survey && canSurvey(data) ? data : null;
  useEffect(() => void (lacking && surveyCt(lacking)), [lacking]);
  return survey;
}
