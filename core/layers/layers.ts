import type { Camera } from '../geometry/camera';
import type { Grid } from '../geometry/grid';
import type { Vec3 } from '../geometry/vector';
import type { SeriesInfo } from '../study/series';
import type { Histogram } from '../tone/histogram';
import type { Coding } from './coding';

/** Along each side of a layer. */
export const TILES = 16;

/** Sizes are multiples of this, so that the half-size copy has whole tiles too. */
export const SIZE_STEP = 2 * TILES;

/** All that a viewer needs besides the views. It does not need the volume. */
export interface LayerSet {
  series: SeriesInfo;
  /** The regular grid that the layers were built from. */
  grid: Grid;
  histogram: Histogram;
  coding: Coding;
  /** Each view's direction, into the screen. It also serves the opposite one. */
  samples: Vec3[];
  layers: number;
  /** Pixels along each side of a layer, at full detail. */
  size: number;
}

export interface LayerTiles {
  /** Of the 17 × 17 tile corners, top row first: millimetres behind the plane through the view's centre. */
  depths: Float32Array;
  /** The tiles that hold anything above the volume's minimum, as column + 16 · row. */
  tiles: Uint8Array;
}

/** `Pixels` is codes, top row first (see coding.ts), or their compressed bytes. */
export interface Layer<Pixels = Uint16Array> extends LayerTiles {
  maxima: Pixels;
  /** Only transfer functions need them, so they are fetched on request. */
  minima?: Pixels;
}

/** The layers of one view sample, nearest first. They are square and fill the camera's picture. */
export interface LayerView<Pixels = Uint16Array> {
  camera: Camera;
  size: number;
  layers: Layer<Pixels>[];
}

export type PackedView = LayerView<Uint8Array>;

export const withoutMinima = (view: PackedView): PackedView => ({
  ...view,
  layers: view.layers.map(({ depths, tiles, maxima }) => ({ depths, tiles, maxima })),
});

/** `coarse` has half the size, and about a quarter of the bytes. */
export type Detail = 'coarse' | 'full';
