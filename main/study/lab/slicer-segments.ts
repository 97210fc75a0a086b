import { hexColour } from '@core/illustration/colour';

/** A segment of a .seg.nrrd: the voxels of one value in one layer. Segments that overlap lie in different layers. */
export interface NamedLabel {
  name: string;
  colour: string | null;
  layer: number;
  value: number;
}

/** A label's number is its value, plus this for each layer before its own. */
export const LABELS_PER_LAYER = 2 ** 24;

/** The segments that 3D Slicer lists among an NRRD header's key-value pairs. */
export function slicerSegments(pairs: [string, string][], layers: number): NamedLabel[] {
  const values = new Map(pairs);
  const numbers = new Set(pairs.flatMap(([key]) => /^Segment(\d+)_/.exec(key)?.[1] ?? []));
  return [...numbers]
    .map((n): NamedLabel => {
      const field = (name: string): string | undefined => values.get(`Segment${n}_${name}`)?.trim();
      const rgb = field('Color')?.split(/\s+/).map(Number) ?? [];
      return {
        name: field('Name') ?? '',
        colour: rgb.length === 3 && rgb.every((share) => share >= 0 && share <= 1) ? hexColour(rgb) : null,
        // Files from before layers were shared give each segment its own, of zeros and ones.
        layer: Number(field('Layer') ?? (field('LabelValue') ? 0 : n)),
        value: Number(field('LabelValue') ?? 1),
      };
    })
    .filter(
      ({ layer, value }) =>
        Number.isInteger(layer) &&
        layer >= 0 &&
        layer < layers &&
        Number.isInteger(value) &&
        value > 0 &&
        value < LABELS_PER_LAYER,
    );
}
