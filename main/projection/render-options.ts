import fs from 'node:fs/promises';
import { InputError } from '@core/errors';
import { orbitAxes, type Camera } from '@core/geometry/camera';
import { boundingSphere, indexToWorld } from '@core/geometry/grid';
import { acquisitionCamera, fitCamera } from '@core/geometry/planes';
import type { Vec3 } from '@core/geometry/vector';
import type { TissueLevels } from '@core/projection/ct-survey';
import {
  defaultThreshold,
  defaultTransferPreset,
  fittingPreset,
  presetTransfer,
  TRANSFER_PRESETS,
  type TransferPresetName,
} from '@core/projection/presets';
import { makeProjection, modeOf, type DepthWeight, type Mode, type Projection } from '@core/projection/projection';
import { transferFunctionSchema, type TransferFunction } from '@core/projection/transfer-function';
import type { SeriesInfo } from '@core/study/series';
import { greyOf, type Curve } from '@core/tone/curve';
import { defaultMapping, magnitudeWindow } from '@core/tone/defaults';
import type { Histogram } from '@core/tone/histogram';
import type { ColourMap, Mapping, Operator } from '@core/tone/mapping';
import { placeOfSlice } from '@core/volume/sample';
import { withCurve, type CurveOptions } from '@main/cli/curve-options';
import { savedMapping, type MappingOption } from '@main/cli/mapping-option';

export interface MappingOptions extends CurveOptions, MappingOption {
  operator?: Operator;
  window?: { center: number; width: number };
  colourMap?: ColourMap;
  invert?: boolean;
}

/** The flags of `halftone render`. */
export interface RenderOptions extends MappingOptions {
  mode: Mode;
  out: string;
  azimuth?: number;
  elevation?: number;
  frame?: number;
  center?: Vec3;
  fov?: number;
  size: number;
  perspective?: number;
  slab?: number;
  crop?: Projection['crop'];
  clip?: Projection['clip'];
  depthWeight?: DepthWeight['shape'];
  depthRange?: { start: number; end: number };
  density?: number;
  threshold?: number;
  transfer?: string;
  toneFirst?: boolean;
  lighting: boolean;
  cinematic?: boolean;
  fitPreset?: boolean;
  removeTable?: boolean;
}

/** The acquired slice that the camera faces, or null where it orbits. A flat or unplaced image has no front to show. */
export function facedFrame({ layout, positioned, path }: SeriesInfo, options: RenderOptions): number | null {
  const frames = layout.grid.dimensions[2];
  const { frame, azimuth, elevation } = options;
  if (frame !== undefined && frame >= frames) throw new InputError(`${path} has the frames 0 to ${frames - 1}.`);
  const flat = !positioned || frames === 1 || layout.type === 'rgba';
  return frame ?? (flat && azimuth === undefined && elevation === undefined ? Math.floor(frames / 2) : null);
}

export function cameraOf(info: SeriesInfo, options: RenderOptions): Camera {
  const { grid } = info.layout;
  const frame = facedFrame(info, options);
  let camera = fitCamera(grid, orbitAxes(options.azimuth ?? 0, options.elevation ?? 0));
  if (frame !== null) {
    const [columns, rows] = grid.dimensions;
    const center = indexToWorld(grid, [(columns - 1) / 2, (rows - 1) / 2, placeOfSlice(info.layout, frame)]);
    camera = { ...acquisitionCamera(grid, info.positioned), center };
  } else if (!modeOf(options).thin && !options.slab) {
    // The same scale from every direction, so that a series of pictures turns without pulsing.
    camera.fov = 2 * boundingSphere(grid).radius;
  }
  const { center = camera.center, fov = camera.fov, perspective: eyeDistance } = options;
  return { ...camera, center, fov, eyeDistance };
}

export function mappingOf(info: SeriesInfo, histogram: Histogram, options: MappingOptions): Mapping {
  const saved = savedMapping(options, info.units);
  if (saved) return saved;
  const mapping = defaultMapping(info, histogram);
  const {
    window,
    operator = window ? 'linear' : mapping.operator,
    colourMap = options.signed ? 'diverging' : 'grey',
    invert = false,
  } = options;
  const given = window && { window: { ...window, function: 'LINEAR_EXACT' as const }, voiTable: null };
  const around = options.signed && { window: magnitudeWindow(histogram), voiTable: null };
  return withCurve({ ...mapping, ...around, ...given, operator, colourMap, invert }, options);
}

async function readTransfer(file: string): Promise<TransferFunction> {
  const text = await fs.readFile(file, 'utf8').catch(() => {
    throw new InputError(`${file} is neither a preset (${Object.keys(TRANSFER_PRESETS).join(', ')}) nor a file.`);
  });
  try {
    return transferFunctionSchema.parse(JSON.parse(text)).sort((a, b) => a.value - b.value);
  } catch {
    throw new InputError(`${file} is not a JSON list of points {"value", "opacity", "colour": [r, g, b]}.`);
  }
}

async function transferOf(
  info: SeriesInfo,
  histogram: Histogram,
  curve: Curve,
  options: RenderOptions,
  levels: TissueLevels | null,
): Promise<TransferFunction | null> {
  const needed = modeOf(options).transfer === 'required' || options.toneFirst;
  const usual = options.fitPreset ? fittingPreset(info, histogram, levels) : defaultTransferPreset(info);
  const name = options.transfer ?? (needed ? usual : null);
  if (name === null) return null;
  if (!Object.hasOwn(TRANSFER_PRESETS, name)) return readTransfer(name);
  const points = presetTransfer(name as TransferPresetName, histogram, levels);
  return options.toneFirst ? points.map((point) => ({ ...point, value: greyOf(curve, point.value) })) : points;
}

export async function projectionOf(
  info: SeriesInfo,
  histogram: Histogram,
  curve: Curve,
  options: RenderOptions,
  levels: TissueLevels | null,
): Promise<Projection> {
  const { mode, slab, crop, clip, toneFirst, lighting, cinematic, density } = options;
  return makeProjection({
    ...{ mode, slab, crop, clip, toneFirst, lighting, cinematic },
    depthWeight: { shape: options.depthWeight ?? (density ? 'exp' : 'linear'), density, ...options.depthRange },
    oversampling: cinematic ? modeOf(options).oversampling : 1,
    threshold: options.threshold ?? defaultThreshold(info, histogram),
    transfer: await transferOf(info, histogram, curve, options, levels),
  });
}
