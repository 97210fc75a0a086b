import { Stack } from '@mui/material';
import type { Deidentification } from '@core/api/share';
import { Toggle } from '@renderer/ui/choice';
import { Hint } from '@renderer/ui/section';

const LABELS: Record<keyof Deidentification, string> = {
  shiftDates: 'Shift the dates, so that intervals and SUV hold',
  keepSafePrivate: 'Keep the vendors’ numbers for mosaics, diffusion and PET',
  keepCharacteristics: 'Keep sex, age, height and weight',
  keepDescriptions: 'Keep the descriptions of studies, series and contours',
};

/** It keeps what values and geometry depend on. */
export const USUAL_PROFILE: Deidentification = {
  shiftDates: true,
  keepSafePrivate: true,
  keepCharacteristics: false,
  keepDescriptions: false,
};

export function ProfileOptions({
  profile,
  onChange,
}: {
  profile: Deidentification;
  onChange(profile: Deidentification): void;
}) {
  return (
    <Stack sx={{ pl: 3 }}>
      {(Object.keys(LABELS) as (keyof Deidentification)[]).map((option) => (
        <Toggle
          key={option}
          label={LABELS[option]}
          checked={profile[option]}
          onChange={(checked) => onChange({ ...profile, [option]: checked })}
        />
      ))}
      <Hint warning>Pixels are never changed. Text that is burned into them stays, and so does a face.</Hint>
    </Stack>
  );
}
