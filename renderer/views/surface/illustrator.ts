import {
  DataTexture,
  HalfFloatType,
  LinearFilter,
  RedIntegerFormat,
  RGFormat,
  UnsignedIntType,
  type RenderTargetOptions,
  type Texture,
  type WebGLRenderTarget,
} from 'three';
import type { Size } from '@core/geometry/camera';
import { innerFirst, withClips } from '@core/illustration/clip';
import { focusOf } from '@core/illustration/cuts';
import { DOT_LAYERS, DOT_TILE, dotPattern } from '@core/illustration/dot-pattern';
import { isInked, MARKS } from '@core/illustration/marks';
import { isSeen } from '@core/illustration/scene';
import { CHOICES } from '@core/illustration/shading';
import type { Lease } from '@renderer/data/leases';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { Pass } from '@renderer/gpu/pass';
import { clearTarget, TargetPool } from '@renderer/gpu/targets';
import { dataTexture } from '@renderer/gpu/textures';
import blurShader from '@shaders/illustration/blur-depth.frag.glsl';
import shadeShader from '@shaders/illustration/shade.frag.glsl';
import { BLUR_TAPS, blurOf, type Drawing, type DrawnObject, type Raster } from './drawing';
import { Equaliser } from './equaliser';
import { GeometryPass, type NumberedObject } from './geometry-pass';
import {
  depthRange,
  geometryUniforms,
  keptDepthRange,
  OBJECT_TABLE,
  shadeUniforms,
  tileOf,
  writeObjects,
} from './uniforms';

/** Transparent surfaces that are drawn in front of each other, at rest and while moving. */
const PEELS = { exact: 4, coarse: 2 };

class DotTexture {
  readonly texture = new DataTexture(dotPattern(), DOT_TILE, DOT_TILE * DOT_LAYERS, RedIntegerFormat, UnsignedIntType);

  constructor() {
    this.texture.needsUpdate = true;
  }
}

type TargetsByName = Map<string, Lease<WebGLRenderTarget>>;

function releaseAll(targets: TargetsByName): void {
  for (const lease of targets.values()) lease.release();
  targets.clear();
}

const isTransparent = ({ opacity, style, channel }: DrawnObject): boolean =>
  opacity < 1 || (style === 'colour' && channel === 'transparency');

/** The objects that are seen. A cut face goes by its object's number, so the inner objects come first. */
function numbered({ objects, cuts, camera }: Drawing): NumberedObject[] {
  const seen = withClips(objects.filter(isSeen), cuts, camera);
  if (seen.some(({ clip }) => clip)) seen.sort(innerFirst);
  return seen.map((object, index) => ({ ...object, number: index + 1 }));
}

/** The parts of shade.frag.glsl that some objects need. */
function stylesOf(objects: NumberedObject[]) {
  const shapes = objects.filter(isInked).map(({ mark }) => MARKS[mark].shape);
  const has = (...some: typeof shapes): boolean => some.some((shape) => shapes.includes(shape));
  return {
    INK: shapes.length > 0,
    STIPPLE: has('dots', 'rings'),
    STROKE_AXES: has('straight'),
    STROKE_FIELDS: has('strokes', 'crossed', 'dashes', 'waves'),
    COLOUR: objects.some(({ style }) => style === 'colour'),
  };
}

/**
 * Draws extended shading maps. The opaque objects are one layer, and the transparent ones are peeled into more. Each
 * layer is shaded as if it stood alone, and they are laid over each other from the front.
 */
export class Illustrator implements Disposable {
  private readonly geometry: GeometryPass;
  private readonly equaliser: Equaliser;
  private readonly blur: Pass<{ source: Texture; stride: number; deviation: number }>;
  private readonly shade: Pass<ReturnType<typeof shadeUniforms> & Record<string, unknown>>;
  private readonly table = new Float32Array(4 * OBJECT_TABLE.width * OBJECT_TABLE.height);
  private readonly objects = dataTexture(this.table, OBJECT_TABLE);
  /** Those of the last picture of each kind stay leased, as together they may pass the pool's budget. */
  private readonly targets: Record<keyof typeof PEELS, TargetsByName> = { exact: new Map(), coarse: new Map() };

  constructor(private readonly gpu: Gpu) {
    this.geometry = new GeometryPass(gpu);
    this.equaliser = new Equaliser(gpu);
    this.blur = new Pass(gpu, blurShader);
    this.shade = new Pass(gpu, shadeShader);
  }

  /** Fills a target of the tile's size, or the picture's, with sRGB. */
  draw(output: WebGLRenderTarget, drawing: Drawing, raster: Raster): void {
    const { coarse, map } = raster;
    const size = tileOf(raster);
    const targets = this.targets[coarse ? 'coarse' : 'exact'];
    releaseAll(targets);
    const target = (name: string, at: Size, format: RenderTargetOptions): WebGLRenderTarget => {
      const lease = targets.get(name) ?? this.gpu.shared(TargetPool).take(at, format);
      targets.set(name, lease);
      return lease.item;
    };

    const seen = numbered(drawing);
    const transparent = map ? [] : seen.filter(isTransparent);
    const opaque = map && seen.every(isTransparent) ? seen : seen.filter((object) => !isTransparent(object));
    writeObjects(this.table, seen);
    this.objects.needsUpdate = true;
    this.geometry.keepOnly(drawing.objects.map(({ surface }) => surface));
    const range = depthRange(drawing);
    const view = geometryUniforms(drawing, raster, range);
    const uniforms = shadeUniforms(drawing, raster, keptDepthRange(drawing) ?? range);
    const { shading } = drawing;

    const focus = seen.some(({ clip }) => clip?.funnel) && focusOf(drawing.cuts, seen);
    const focusAlone = focus ? target('focus', size, { count: 2, depthBuffer: true }) : null;
    if (focus && focusAlone) this.geometry.draw(focusAlone, [focus], view, { coarse });
    const rasterise = (name: string, objects: NumberedObject[], inFront?: WebGLRenderTarget): WebGLRenderTarget => {
      const { STROKE_AXES, STROKE_FIELDS } = stylesOf(map ? [] : objects);
      const layer = target(name, size, { count: STROKE_AXES || STROKE_FIELDS ? 3 : 2, depthBuffer: true });
      this.geometry.draw(layer, objects, view, {
        coarse,
        layerInFront: inFront?.texture,
        focusPlaces: focusAlone?.texture,
      });
      return layer;
    };
    const solid = rasterise('opaque', opaque);
    let peeled = transparent.length > 0 ? rasterise('peel 0', transparent) : null;
    if (!raster.tile) this.equaliser.update(peeled ? [solid, peeled] : [solid], uniforms);

    const { stride, deviation } = blurOf(shading, raster.size);
    const small = { width: Math.ceil(size.width / stride), height: Math.ceil(size.height / stride) };
    const { floatLinear } = this.gpu.capabilities;
    const filter = floatLinear ? { minFilter: LinearFilter, magFilter: LinearFilter } : {};
    const [across, blurred] = ['across', 'blurred'].map((name) => target(name, small, { format: RGFormat, ...filter }));
    let inFront: Texture | null = null;
    const shade = (to: WebGLRenderTarget, layer: WebGLRenderTarget, objects: NumberedObject[]): void => {
      const [places, normals, strokeGuides = null] = layer.textures;
      this.blur.draw(across, { source: places, stride, deviation }, { defines: { TAPS: BLUR_TAPS, ACROSS: true } });
      this.blur.draw(blurred, { source: across.texture, stride, deviation }, { defines: { TAPS: BLUR_TAPS } });
      const defines = {
        MAP: !!map,
        ...stylesOf(map ? [] : objects),
        CUT_FACES: objects.some(({ clip }) => clip),
        // Like fine triangles, they are left out while a slow view moves.
        INTERIOR_LINES: shading.interiorLines > 0 && (!coarse || !!map),
        EDGE_FILTER: Object.keys(CHOICES.edgeFilter.options).indexOf(shading.edgeFilter),
        PUBLISHED: shading.equations === 'published',
        TRANSPARENT: layer !== solid,
        BEHIND_OTHERS: inFront !== null,
        WIDE_LINES: uniforms.lineWidth > 1.5,
        FLOAT_LINEAR: floatLinear,
        DOT_TILE,
      };
      const textures = {
        ...{ places, normals, strokeGuides, inFront, opaquePlaces: solid.texture, blurredDepth: blurred.texture },
        ...{ cumulative: this.equaliser.cumulative, objects: this.objects },
        dots: defines.STIPPLE ? this.gpu.shared(DotTexture).texture : null,
      };
      this.shade.draw(to, { ...uniforms, ...textures }, { defines });
      inFront = to.texture;
    };
    for (let peel = 0; peeled && peel < PEELS[coarse ? 'coarse' : 'exact']; peel++) {
      if (peel > 0) peeled = rasterise(`peel ${peel % 2}`, transparent, peeled);
      shade(target(`sum ${peel % 2}`, size, { type: HalfFloatType }), peeled, transparent);
    }
    clearTarget(this.gpu, output, shading.ground === 'white' ? 1 : 0);
    shade(output, solid, opaque);
  }

  dispose(): void {
    Object.values(this.targets).forEach(releaseAll);
    for (const item of [this.geometry, this.equaliser, this.blur, this.shade, this.objects]) item.dispose();
  }
}
