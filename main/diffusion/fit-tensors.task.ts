import { EIGENVALUES, type Eigenvalue } from '@core/api/diffusion';
import { confidenceOf, directionColour, shapeOf } from '@core/diffusion/tensor';
import type { Volume } from '@core/volume/volume';

/** In shared memory. */
export interface Fitted extends Record<Eigenvalue, Float32Array> {
  confidence: Float32Array;
  tensors: Float32Array;
  anisotropy: Float32Array;
  diffusivity: Float32Array;
  /** RGBA. */
  direction: Uint8Array;
}

interface Input {
  /** The same slices of every volume. */
  signals: Volume[];
  design: number[][];
  weights: number[][];
  /** The least weighted volume, and the signal in it under which a voxel is background. */
  reference: number;
  floor: number;
  /** Of the first voxel in the results. */
  offset: number;
  fitted: Fitted;
}

/** A signal that noise has taken to zero counts as this share of the unweighted one. */
const FAINTEST = 1e-3;

export default function fitTensors({ signals, design, weights, reference, floor, offset, fitted }: Input): void {
  const logs = new Float64Array(signals.length);
  const tensor = new Float64Array(6);
  const signalAt = (n: number, at: number): number => signals[n].voxels[at] * signals[n].slope + signals[n].intercept;
  for (let at = 0; at < signals[0].voxels.length; at++) {
    const voxel = offset + at;
    fitted.direction[4 * voxel + 3] = 255;
    const unweighted = signalAt(reference, at);
    if (!(unweighted > floor)) continue;
    for (let n = 0; n < logs.length; n++) logs[n] = Math.log(Math.max(signalAt(n, at), FAINTEST * unweighted));
    weights.forEach((row, entry) => (tensor[entry] = row.reduce((sum, weight, n) => sum + weight * logs[n], 0)));
    if (!tensor.every(Number.isFinite)) continue;
    const shape = shapeOf(tensor);
    fitted.tensors.set(tensor, 6 * voxel);
    fitted.anisotropy[voxel] = shape.anisotropy;
    fitted.diffusivity[voxel] = shape.diffusivity;
    fitted.confidence[voxel] = confidenceOf(tensor, logs, design);
    EIGENVALUES.forEach((name, n) => (fitted[name][voxel] = Math.max(0, shape.eigenvalues[n])));
    fitted.direction.set(directionColour(shape, 255 * shape.anisotropy).map(Math.round), 4 * voxel);
  }
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'fit-tensors': typeof fitTensors;
  }
}
