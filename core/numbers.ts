export const clamp = (value: number, low = 0, high = 1): number => Math.min(high, Math.max(low, value));

export const mix = (from: number, to: number, share: number): number => from + (to - from) * share;

/** The `n`th of a sequence of indices below `count` that the golden ratio spreads evenly, the same in every run. */
export const spreadIndex = (n: number, count: number): number => Math.floor(((n * 0.6180339887498949) % 1) * count);

export const radians = (angle: number): number => (angle * Math.PI) / 180;

export const degrees = (angle: number): number => (angle * 180) / Math.PI;

/** A value for people: whole numbers in full, others to four significant digits. */
export function formatValue(value: number): string {
  if (!Number.isFinite(value)) return '–';
  if (Number.isInteger(value) || Math.abs(value) >= 1000) return String(Math.round(value));
  return String(Number(value.toPrecision(4)));
}
