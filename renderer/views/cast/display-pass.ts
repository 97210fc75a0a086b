import type { DataTexture, Texture, WebGLRenderTarget } from 'three';
import { givesColour, type Projection } from '@core/projection/projection';
import { colourTable } from '@core/tone/colour-maps';
import type { Curve } from '@core/tone/curve';
import { BRIGHTER_COLOUR, DARKER_COLOUR } from '@core/tone/difference';
import { COLOUR_MAPS, type Mapping } from '@core/tone/mapping';
import type { PlaneImage } from '@core/volume/plane';
import { leasable, Leases, type Leasable } from '@renderer/data/leases';
import type { Gpu } from '@renderer/gpu/gpu';
import { Pass } from '@renderer/gpu/pass';
import { dataTexture } from '@renderer/gpu/textures';
import shader from '@shaders/display/display.frag.glsl';
import { curveDefines, curveUniform } from './uniforms';

/** Both in the order of the shaders' defines. */
const KINDS = ['values', 'hdr', 'image'] as const;
const COMBINATIONS = ['single', 'fusion', 'wipe', 'difference', 'checkerboard'] as const;

/** Room for about ten VOI LUTs of the largest size. */
const VOI_TABLE_BYTES = 3 * 2 ** 20;

/** A cast's result: a value and its coverage, premultiplied HDR colour, or a colour image from 0 to 255. */
export interface Texels {
  readonly texture: Texture;
  kind: (typeof KINDS)[number];
  /** Whether its top row comes first. */
  flipped: boolean;
  /** Where the page has them. The texture is then made only when it is asked for. */
  image?: PlaneImage;
}

/** What the ray pass or the layer pass has drawn into a target. */
export const projectedTexels = ({ texture }: WebGLRenderTarget, projection: Projection): Texels => ({
  texture,
  kind: givesColour(projection) ? 'hdr' : 'values',
  flipped: false,
});

export interface DisplayLayer {
  texels: Texels;
  curve: Curve;
  mapping: Mapping;
  /** MONOCHROME1. */
  inverted: boolean;
  /** Values up to this one are not shown. */
  background?: number;
}

export interface SecondLayer extends DisplayLayer {
  combine: Exclude<(typeof COMBINATIONS)[number], 'single'>;
  /** The fusion's opacity, or the wipe's place from 0 to 1. */
  amount: number;
  /** Of a checkerboard, in squares: the width and height of what is drawn, then the place of its bottom left corner. */
  squares: readonly [number, number, number, number];
}

/** Window or tone curve, colour map and inversion. All of them are uniforms, so a change compiles and casts nothing. */
export class DisplayPass {
  private readonly pass: Pass<object>;
  private readonly colourMaps: DataTexture;
  private readonly voiTables = new Leases<DataTexture & Leasable, readonly number[]>(VOI_TABLE_BYTES);
  private hasSeenVoiTable = false;

  constructor(gpu: Gpu) {
    this.pass = new Pass(gpu, shader);
    const rows = Uint8Array.from(COLOUR_MAPS.flatMap((name) => [...colourTable(name)]));
    this.colourMaps = dataTexture(rows, { width: 256, height: COLOUR_MAPS.length });
  }

  /** Call it inside `Gpu.present`. */
  draw(first: DisplayLayer, second?: SecondLayer): void {
    const uniforms = {
      ...this.layerUniforms('first', first),
      ...this.layerUniforms('second', second ?? first),
      colourMaps: this.colourMaps,
      amount: second?.amount ?? 0,
      squares: second?.squares ?? [0, 0, 0, 0],
      brighterColour: BRIGHTER_COLOUR,
      darkerColour: DARKER_COLOUR,
    };
    const defines = {
      FIRST_KIND: KINDS.indexOf(first.texels.kind),
      SECOND_KIND: KINDS.indexOf((second ?? first).texels.kind),
      // Few files have a VOI LUT, and under a software driver its look-up would cost every picture.
      VOI_TABLES: this.hasSeenVoiTable,
      ...curveDefines(first.curve, second?.curve),
      COMBINE: COMBINATIONS.indexOf(second?.combine ?? 'single'),
    };
    this.pass.draw(null, uniforms, { defines });
  }

  private layerUniforms(
    name: 'first' | 'second',
    { texels, curve, mapping, inverted, background }: DisplayLayer,
  ): object {
    return {
      [name]: {
        curve: curveUniform(curve),
        colourMap: COLOUR_MAPS.indexOf(mapping.colourMap),
        invert: mapping.invert !== (inverted && texels.kind === 'values'),
        threshold: mapping.threshold ?? -3e38,
        background: background ?? -3e38,
        flipped: texels.flipped,
      },
      [`${name}Texels`]: texels.texture,
      [`${name}Table`]: curve.greys ? this.voiTable(curve.greys) : this.colourMaps,
    };
  }

  private voiTable(greys: readonly number[]): DataTexture {
    this.hasSeenVoiTable = true;
    return this.voiTables.borrow(greys, () => {
      const height = Math.ceil((greys.length + 1) / 256);
      const data = new Float32Array(256 * height);
      data.set(greys);
      return leasable(dataTexture(data, { width: 256, height }), data.byteLength);
    });
  }
}
