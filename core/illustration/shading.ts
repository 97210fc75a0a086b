import { z } from 'zod';
import type { Vec3 } from '../geometry/vector';
import { clamp, mix, radians } from '../numbers';

interface Parameter {
  label: string;
  group: string;
  min: number;
  max: number;
  unit?: string;
}

const share = (group: string, label: string): Parameter => ({ group, label, min: 0, max: 1 });

/** The elementary weights and adjustments, in the order in which they act. Millimetres are on paper. */
export const PARAMETERS = {
  mainLight: share('Light', 'Main light'),
  lightAngle: { group: 'Light', label: 'Light direction', min: -180, max: 180, unit: '°' },
  lightElevation: { group: 'Light', label: 'Light towards viewer', min: 0, max: 80, unit: '°' },
  normalSmoothing: share('Light', 'Normal smoothing'),
  plateauLight: share('Light', 'Plateau light'),
  rakingLight: share('Detail', 'Raking light'),
  toon: { group: 'Detail', label: 'Toon factor', min: 0, max: 12 },
  frequency: share('Detail', 'Raking frequency'),
  surfaceShape: share('Detail', 'Surface shape'),
  curvature: share('Detail', 'Curvature'),
  equalisation: share('Contrast', 'Equalisation'),
  lightness: share('Contrast', 'Lightness'),
  darkest: { group: 'Contrast', label: 'Darkest tone', min: 0, max: 0.6 },
  backlight: share('Depth', 'Backlight'),
  depthShadow: share('Depth', 'Depth shadow'),
  shadowSize: { group: 'Depth', label: 'Shadow size', min: 0.5, max: 8, unit: '%' },
  atmosphere: share('Depth', 'Atmosphere'),
  near: share('Depth', 'Atmosphere starts'),
  far: share('Depth', 'Atmosphere ends'),
  exponent: { group: 'Depth', label: 'Atmosphere exponent', min: 0.25, max: 4 },
  background: share('Depth', 'Atmosphere intensity'),
  silhouettes: share('Lines', 'Silhouettes'),
  featureLines: share('Lines', 'Feature lines'),
  interiorLines: share('Lines', 'Suggestive contours'),
  lineWidth: { group: 'Lines', label: 'Line width', min: 0.05, max: 1, unit: 'mm' },
  lineThinning: share('Lines', 'Thinning with distance'),
  dotSize: { group: 'Marks', label: 'Dot size', min: 0.15, max: 1.2, unit: 'mm' },
  strokeSpacing: { group: 'Marks', label: 'Stroke spacing', min: 0.4, max: 3, unit: 'mm' },
  highlights: { group: 'Marks', label: 'Blank highlights', min: 0, max: 0.3 },
} satisfies Record<string, Parameter>;

/** The settings that are no numbers. The shaders number the options alike. */
export const CHOICES = {
  ground: { label: 'Background', options: { white: 'White', dark: 'Dark' } },
  edgeFilter: { label: 'Edge filter', options: { nearer: 'Nearer side', sobel: 'Sobel', laplace: 'Laplace' } },
  /** Whether atmosphere and lines go into the one map that a style looks up, or are laid over colour and ink. */
  equations: { label: 'Equations', options: { adapted: 'Adapted to the style', published: 'As published' } },
};

export type ChoiceName = keyof typeof CHOICES;
type Choices = { [Name in ChoiceName]: keyof (typeof CHOICES)[Name]['options'] };

const optionsOf = <Name extends ChoiceName>(name: Name) =>
  z.enum(Object.keys(CHOICES[name].options) as Choices[Name][]);

export type ParameterName = keyof typeof PARAMETERS;
export type Shading = Record<ParameterName, number> & Choices;

export const shadingSchema = z
  .object(
    Object.fromEntries(
      Object.entries(PARAMETERS).map(([name, { min, max }]) => [name, z.number().min(min).max(max)]),
    ) as Record<ParameterName, z.ZodNumber>,
  )
  .extend({ ground: optionsOf('ground'), edgeFilter: optionsOf('edgeFilter'), equations: optionsOf('equations') });

const aboveMiddle = (value: number): number => Math.max(0, 2 * value - 1);

/** The high-level attributes, in the order in which users set them. Each runs from 0 to 1 and sets its own parameters. */
export const ATTRIBUTES = {
  border: {
    label: 'Border enhancement',
    // The two lights always add up to 1, of which the raking light's weight is half.
    sets: (value: number) => ({
      mainLight: mix(0.9, 0.1, value),
      plateauLight: mix(0.1, 0.9, value),
      lineWidth: mix(0.08, 0.5, value),
    }),
  },
  amplitude: {
    label: 'Detail amplitude',
    sets: (value: number) => ({
      normalSmoothing: aboveMiddle(1 - value),
      toon: 8 * aboveMiddle(value),
      curvature: 0.5 * aboveMiddle(value),
      surfaceShape: 0.8 * aboveMiddle(value),
    }),
  },
  frequency: { label: 'Detail frequency', sets: (value: number) => ({ frequency: value }) },
  spatial: {
    label: 'Spatial effect',
    // On white, more backlight would melt an object's rim into the paper.
    sets: (value: number, ground: Choices['ground']) => ({
      backlight: (ground === 'dark' ? 1 : 0.2) * value,
      depthShadow: 0.9 * value,
      atmosphere: clamp(1.3 * value, 0, 0.9 + 0.1 * value),
    }),
  },
};

export type AttributeName = keyof typeof ATTRIBUTES;
export type Attributes = Record<AttributeName, number>;

const attribute = z.number().min(0).max(1);
export const attributesSchema = z.object({
  border: attribute,
  amplitude: attribute,
  frequency: attribute,
  spatial: attribute,
});

/** The starting values for a surface of this roughness: a rough one gets more smoothing and a coarser raking light. */
export function attributesFor(roughness: number): Attributes {
  const rough = clamp((roughness - 0.1) / 0.4);
  const rounded = (value: number): number => Number(value.toFixed(2));
  return {
    border: 0.48,
    amplitude: rounded(mix(0.6, 0.35, rough)),
    frequency: rounded(mix(0.5, 0.1, rough)),
    spatial: 0.55,
  };
}

export const shadingOf = ({ border, amplitude, frequency, spatial }: Attributes): Shading => ({
  lightAngle: -45,
  lightElevation: 0,
  rakingLight: 0.5,
  equalisation: 0.7,
  lightness: 0.28,
  darkest: 0.22,
  shadowSize: 2.5,
  near: 0.2,
  far: 0.9,
  exponent: 1,
  background: 1,
  silhouettes: 0.8,
  featureLines: 0.8,
  interiorLines: 0.6,
  lineThinning: 0.5,
  dotSize: 0.34,
  strokeSpacing: 0.7,
  highlights: 0.06,
  ground: 'white',
  edgeFilter: 'nearer',
  equations: 'adapted',
  ...ATTRIBUTES.border.sets(border),
  ...ATTRIBUTES.amplitude.sets(amplitude),
  ...ATTRIBUTES.frequency.sets(frequency),
  ...ATTRIBUTES.spatial.sets(spatial, 'white'),
});

/** The atmosphere fades into the background, and the backlight suits it. */
export const onGround = (shading: Shading, ground: Shading['ground'], { spatial }: Attributes): Shading =>
  ground === shading.ground
    ? shading
    : {
        ...shading,
        ground,
        background: ground === 'dark' ? 0 : 1,
        backlight: ATTRIBUTES.spatial.sets(spatial, ground).backlight,
      };

/** Each changes the same settings, and leaves those of the attributes and the background. */
export const SHADING_PRESETS = {
  usual: { label: 'Halftone', sets: {} },
  /** Tietjen and others, sections 4.3 and 5.2. */
  published: {
    label: 'As published',
    sets: {
      ...{ lightAngle: -45, lightElevation: 0, rakingLight: 0.5, silhouettes: 0.8, featureLines: 0.8 },
      ...{ equalisation: 1, lightness: 0, darkest: 0, interiorLines: 0, lineThinning: 0, highlights: 0 },
      ...{ edgeFilter: 'sobel', equations: 'published' },
    },
  },
} as const satisfies Record<string, { label: string; sets: Partial<Shading> }>;

export type ShadingPreset = keyof typeof SHADING_PRESETS;

export function withPreset(shading: Shading, preset: ShadingPreset): Shading {
  const values: Shading = { ...shadingOf(attributesFor(0)), ...SHADING_PRESETS[preset].sets };
  const names = Object.keys(SHADING_PRESETS.published.sets) as (keyof Shading)[];
  return { ...shading, ...Object.fromEntries(names.map((name) => [name, values[name]])) };
}

/** Towards the light, with x to the screen's right, y up and z to the viewer. The angle runs clockwise from the top. */
export function lightDirection({ lightAngle, lightElevation }: Shading): Vec3 {
  const [angle, elevation] = [radians(lightAngle), radians(lightElevation)];
  return [Math.sin(angle) * Math.cos(elevation), Math.cos(angle) * Math.cos(elevation), Math.sin(elevation)];
}

/**
 * How suggestive contours are found: the whole pixels between samples of n·v, and the least second difference that
 * makes a line. Samples lie half a millimetre apart on paper. Close up, that would find the edges of triangles, so
 * they then lie up to one apart in the patient.
 */
export function valleyOf({ interiorLines }: Shading, pixelSize: number, pixelsPerMillimetre: number) {
  const usual = 0.5 * pixelsPerMillimetre;
  const reach = Math.max(2, Math.round(clamp(1 / pixelSize, usual, 4 * usual)));
  // A small picture keeps only the deepest valleys, or it would be all lines.
  const strictness = Math.sqrt(reach / usual) * Math.max(1, reach * pixelSize) ** 0.75;
  return { reach, least: mix(0.25, 0.015, Math.sqrt(interiorLines)) * strictness };
}

/** What can be shown alone, in the order of combination. The shader numbers them alike. */
export const MAPS = {
  main: 'Main light',
  plateau: 'Plateau light',
  raking: 'Raking light',
  shape: 'Surface shape',
  curvature: 'Curvature',
  sum: 'Weighted sum',
  equalised: 'Equalised',
  backlight: 'Backlight',
  shadow: 'Depth shadow',
  atmosphere: 'Atmosphere',
  silhouettes: 'Silhouettes',
  features: 'Feature lines',
  interior: 'Suggestive contours',
  combined: 'All combined',
} as const;

export type MapName = keyof typeof MAPS;
