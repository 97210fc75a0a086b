import { InvalidArgumentError } from 'commander';
import type { Vec3 } from '@core/geometry/vector';

// Parsers for option values. What they throw is wrong usage, which exits with 2.

export function number(text: string): number {
  const value = Number(text);
  if (text.trim() === '' || !Number.isFinite(value)) throw new InvalidArgumentError(`"${text}" is not a number.`);
  return value;
}

export function positive(text: string): number {
  const value = number(text);
  if (value <= 0) throw new InvalidArgumentError('It must be above 0.');
  return value;
}

export const integer =
  (low: number, high = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    const value = number(text);
    if (Number.isInteger(value) && value >= low && value <= high) return value;
    const range = high === Number.MAX_SAFE_INTEGER ? `of ${low} or more` : `from ${low} to ${high}`;
    throw new InvalidArgumentError(`It must be a whole number ${range}.`);
  };

export const numbers = (text: string): number[] => text.split(',').map(number);

export const triple =
  (parse: (text: string) => number = number) =>
  (text: string): Vec3 => {
    const parts = text.split(',');
    if (parts.length !== 3) throw new InvalidArgumentError('Give three numbers with commas between them.');
    return [parse(parts[0]), parse(parts[1]), parse(parts[2])];
  };

export function pictureFile(text: string): string {
  if (!/\.(png|nrrd)$/i.test(text)) throw new InvalidArgumentError('Its name must end in .png or .nrrd.');
  return text;
}
