import { averageOver } from '@core/annotations/region-statistics';
import { basisOf } from '@core/tone/curve';
import { regionHistogram, useRegions } from '@renderer/data/region-statistics';
import { useVolume } from '@renderer/data/volumes';
import { Choice } from '@renderer/ui/choice';
import type { MappingProps } from './mapping-props';

/** Fits the curve to a drawn region: white is its highest value, and the log average is its own. */
export function RegionFit({ info, time, histogram, mapping, onChange }: MappingProps) {
  const regions = useRegions(info.id);
  const data = useVolume(info, time);
  if (data?.database) return null;
  const fit = (id: string): void => {
    const region = regions.find((candidate) => candidate.id === id);
    const inside = region && data && regionHistogram(region, data);
    if (!inside || inside.values.length === 0) return;
    const { statistics } = basisOf(histogram, { ...mapping, range: null });
    const top = mapping.signed ? Math.max(-inside.minimum, inside.maximum) : inside.maximum;
    // Black stays where it is: only the top comes down to the region's.
    const range: [number, number] | null = top > statistics.minimum ? [statistics.minimum, top] : null;
    const confined = basisOf(histogram, { ...mapping, range }).statistics;
    onChange({
      ...mapping,
      shift: null,
      range,
      average: 'region',
      regionAverage: averageOver(inside, confined, mapping.signed),
    });
  };
  return (
    <Choice
      label="Fit to region"
      value=""
      placeholder={regions.length > 0 ? 'Choose one' : 'Draw a region first'}
      disabled={regions.length === 0 || !data?.complete}
      options={regions.map(({ id, label }) => [id, label] as const)}
      onChange={fit}
    />
  );
}
