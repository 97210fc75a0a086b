import type { Lattice, Tally } from '../local/tally';
import type { Statistics } from '../statistics';
import type { ToneScene } from '../tissues';

/** The keys of `Controls` that hold a `Value`. */
type KeyOf<Controls, Value> = keyof { [Key in keyof Controls as Controls[Key] extends Value ? Key : never]-?: Key };

interface Control<Key> {
  control: Key;
  label: string;
  /** On the command line, with its argument. Operators may share a flag. */
  flag: string;
}

/** The curve must be monotone from `low` to `high`. */
interface Slider<Key> extends Control<Key> {
  low: number;
  high: number;
  logarithmic: boolean;
  /** What its flag takes, which may be more than the slider reaches. A share runs from 0 to 1. */
  accepts: 'positive' | 'share' | 'positiveShare';
  /** Its value while the control is null. */
  computed?: (statistics: Statistics, scene: ToneScene) => number;
}

interface Toggle<Key> extends Control<Key> {
  help: string;
  /** What a figure's caption says when it is on. */
  caption: string;
}

interface Choice<Key> extends Control<Key> {
  /** Labels by value. */
  options: Record<string, string>;
  /** What a figure's caption says of each value but the default. */
  captions: Partial<Record<string, string>>;
}

/** The two numbers that a curve's shape depends on, here and in the shader. */
export interface ShapeConstants {
  p: number;
  q: number;
}

interface Common<Controls> {
  name: string;
  sliders: Slider<KeyOf<Controls, number | null>>[];
  toggles?: Toggle<KeyOf<Controls, boolean>>[];
  choices?: Choice<KeyOf<Controls, string>>[];
}

/** The DICOM window, which is the mapping's own `window` or VOI LUT and needs no statistics. */
export interface WindowOperator<Controls> extends Common<Controls> {
  isWindow: true;
  /** Its row in the gallery, from dark to bright, as factors on the width. */
  galleryWidths: number[];
}

interface Toning<Controls> extends Common<Controls> {
  isWindow: false;
  /** Its row in the gallery: five settings of its main control, from dark to bright around the default. */
  gallery: { control: KeyOf<Controls, number | null>; caption: string; values: (statistics: Statistics) => number[] };
}

/** A global, monotone curve that is fitted to a volume's statistics. */
export interface CurveOperator<Controls> extends Toning<Controls> {
  /** Its number in shaders/common/curve.glsl. */
  shaderCode: number;
  constants: (controls: Controls, statistics: Statistics) => ShapeConstants & { gain?: number };
  /** The curve in x = L / R, from 0 to 1, so that no shader needs numbers as large as R. */
  shapeAt: (x: number, constants: ShapeConstants) => number;
  /** For a shape that can fall again: the x at which it stops rising. */
  peak?: (constants: ShapeConstants) => number;
}

/** A curve of straight pieces. Each is its start and its width, as shares of the span, and how far it rises. */
export interface Ramps {
  low: number;
  span: number;
  ramps: [start: number, width: number, rise: number][];
}

/** What makes a voxel's grey depend on its surroundings. See core/tone/local. */
export interface LocalPart<Controls> {
  cellsOf: (controls: Controls, scene: ToneScene) => Omit<Lattice, 'nodes' | 'separate'> & { millimetres: number };
  /** For each node and bin, the value that the curve is given. */
  basesOf: (tally: Tally) => Float32Array;
  /** The greys for one unit of detail, by the base. */
  gainAt: (controls: Controls, scene: ToneScene) => (base: number) => number;
}

/** Made for voxels' own values. It uses no luminance statistics, and does not map composited colour. */
export interface RampOperator<Controls> extends Toning<Controls> {
  rampsOf: (controls: Controls, scene: ToneScene) => Ramps;
  /** Whether the tissues' windows are among its controls. */
  takesTissues: boolean;
  local?: LocalPart<Controls>;
}

/** All that the rest of Halftone knows of a tone operator. Nothing else compares an operator's name. */
export type ToneOperator<Controls> = WindowOperator<Controls> | CurveOperator<Controls> | RampOperator<Controls>;
