import { counted } from '../text';
import type { SeriesInfo } from './series';

const DAY_MILLISECONDS = 86_400_000;

// Dates are YYYY-MM-DD, which is parsed as UTC, so that no day is shortened by summer time.
const daysBetween = (from: string, to: string): number => (Date.parse(to) - Date.parse(from)) / DAY_MILLISECONDS;

/** Those that have been completed, by the calendar. */
function monthsBetween(from: string, to: string): number {
  const [a, b] = [from, to].map((date) => date.split('-').map(Number));
  return 12 * (b[0] - a[0]) + b[1] - a[1] - Number(b[2] < a[2]);
}

const AGE_UNITS: Record<string, string> = { D: 'd', W: 'wk', M: 'mo', Y: 'y' };

/** At the study. The stated age wins, since anonymisers keep it and replace the date of birth. Empty if unknown. */
export function ageText({ age = '', birthDate, studyDate }: SeriesInfo): string {
  if (parseInt(age) > 0) return `${parseInt(age)} ${AGE_UNITS[age.slice(-1)]}`;
  const [days, months] = [daysBetween(birthDate, studyDate), monthsBetween(birthDate, studyDate)];
  // Anonymisers also write 1900-01-01 or earlier for a date that they have removed.
  if (!(days >= 0) || birthDate <= '1900-01-01') return '';
  return months >= 24 ? `${Math.floor(months / 12)} y` : months >= 2 ? `${months} mo` : `${days} d`;
}

/** `2024-03-01 09:30`, as far as it is known. */
export const studyMoment = ({ studyDate, studyTime = '' }: SeriesInfo): string =>
  studyDate && `${studyDate} ${studyTime.slice(0, 5)}`.trim();

const DAYS_A_MONTH = 365.25 / 12;

/** From one study to a later one, to the nearest unit: `5 hours`, `12 days`, `6 months`, `2 years 3 months`. */
export function intervalText(from: SeriesInfo, to: SeriesInfo): string {
  if (from.studyTime && to.studyTime) {
    const [start, end] = [from, to].map(({ studyDate, studyTime }) => Date.parse(`${studyDate}T${studyTime}Z`));
    const minutes = Math.max(1, Math.round((end - start) / 60_000));
    if (minutes < 90) return counted(minutes, 'minute');
    if (minutes < 24 * 60) return counted(Math.round(minutes / 60), 'hour');
  }
  const days = daysBetween(from.studyDate, to.studyDate);
  const months = Math.round(days / DAYS_A_MONTH);
  if (days < 60) return counted(days, 'day');
  if (months < 24) return counted(months, 'month');
  return counted(Math.floor(months / 12), 'year') + (months % 12 > 0 ? ` ${counted(months % 12, 'month')}` : '');
}
