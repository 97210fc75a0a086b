export const DAY = 86400;

/** A DA value as YYYY-MM-DD, or empty. Old files have dots between the parts. */
export function formatDate(text: string): string {
  const parts = /^(\d{4})[.-]?(0[1-9]|1[0-2])[.-]?(0[1-9]|[12]\d|3[01])/.exec(text);
  return parts ? parts.slice(1).join('-') : '';
}

/** A TM value as seconds since midnight. Old files have colons between the parts. */
export function parseTime(text: string): number | undefined {
  const parts = /^([01]\d|2[0-3])(?::?([0-5]\d)(?::?([0-6]\d(?:[.,]\d*)?))?)?$/.exec(text);
  if (!parts) return undefined;
  return 3600 * Number(parts[1]) + 60 * Number(parts[2] ?? 0) + Number((parts[3] ?? '0').replace(',', '.'));
}

/** A TM value as HH:MM:SS. */
export function formatTime(text: string): string | undefined {
  const seconds = parseTime(text);
  return seconds === undefined ? undefined : new Date(1000 * Math.min(seconds, DAY - 1)).toISOString().slice(11, 19);
}

/** A moment on the scanner's clock. */
export interface Instant {
  /** Since 1970, where the file has a date. */
  day?: number;
  /** Since midnight. */
  seconds: number;
  /** Seconds ahead of UTC, where the value says so. */
  zone?: number;
}

export function parseInstant(date: string, time: string): Instant | undefined {
  const seconds = parseTime(time);
  const day = Date.parse(formatDate(date)) / 1000 / DAY;
  return seconds === undefined ? undefined : { day: Number.isFinite(day) ? day : undefined, seconds };
}

export function parseZone(text: string): number | undefined {
  const parts = /([+-])(\d\d)(\d\d)$/.exec(text);
  return parts ? Number(`${parts[1]}1`) * (3600 * Number(parts[2]) + 60 * Number(parts[3])) : undefined;
}

/** A DT value that is exact to the minute or better. */
export function parseDateTime(text: string): Instant | undefined {
  const parts = /^(\d{8})(\d{4}[\d.,]*)([+-]\d{4})?$/.exec(text);
  const instant = parts && parseInstant(parts[1], parts[2]);
  return instant ? { ...instant, zone: parseZone(text) } : undefined;
}

export const secondsOf = ({ day = 0, seconds }: Instant): number => day * DAY + seconds;
