import {
  Camera,
  DataTexture,
  DoubleSide,
  LessDepth,
  Mesh,
  RedIntegerFormat,
  UnsignedShortType,
  type WebGLRenderTarget,
} from 'three';
import { viewDirection } from '@core/geometry/camera';
import { frameEdges } from '@core/geometry/frame';
import { addScaled, dot, scale, type Vec3 } from '@core/geometry/vector';
import type { Coding } from '@core/layers/coding';
import type { LayerSet } from '@core/layers/layers';
import { rangeTable } from '@core/layers/range-maximum';
import { DEPTH_WEIGHT_SHAPES, modeOf } from '@core/projection/projection';
import { depthSpan } from '@core/projection/sampling';
import { classifier, type TransferFunction } from '@core/projection/transfer-function';
import type { Curve } from '@core/tone/curve';
import type { Gpu } from '@renderer/gpu/gpu';
import { Programs } from '@renderer/gpu/programs';
import { dataTexture } from '@renderer/gpu/textures';
import fragmentShader from '@shaders/layers/tiles.frag.glsl';
import vertexShader from '@shaders/layers/tiles.vert.glsl';
import type { RayScene } from '../cast/ray-pass';
import type { UploadedStack } from './uploaded-stack';

/** A power of two that every WebGL2 driver takes. */
const TABLE_WIDTH = 2048;
/** Enough for the panes of a comparison. */
const TABLES_KEPT = 4;

interface Tables {
  bestCodes: DataTexture;
  codeColours: DataTexture;
  codeCount: number;
}

function tablesOf(coding: Coding, transfer: TransferFunction, curve: Curve | null): Tables {
  const { length, colours, best } = rangeTable(coding, classifier(transfer, curve));
  const [colourRows, bestRows] = [length, best.length].map((entries) => Math.ceil(entries / TABLE_WIDTH));
  const [allColours, allBest] = [
    new Float32Array(4 * TABLE_WIDTH * colourRows),
    new Uint16Array(TABLE_WIDTH * bestRows),
  ];
  allColours.set(colours);
  allBest.set(best);
  const bestCodes = new DataTexture(allBest, TABLE_WIDTH, bestRows, RedIntegerFormat, UnsignedShortType);
  bestCodes.needsUpdate = true;
  const codeColours = dataTexture(allColours, { width: TABLE_WIDTH, height: colourRows });
  return { bestCodes, codeColours, codeCount: length };
}

/** The plane equation that gives 0 at `from` and 1 at the end of `edge`. */
function shareAlong(from: Vec3, edge: Vec3): number[] {
  const gradient = scale(edge, 1 / dot(edge, edge));
  return [...gradient, -dot(gradient, from)];
}

/** Draws image layers, in the form that the ray pass writes. Every mode is a define, and every control a uniform. */
export class LayerPass {
  private readonly programs = new Programs(() => ({
    vertexShader,
    fragmentShader,
    side: DoubleSide,
    depthFunc: LessDepth,
  }));
  private readonly tables = new Map<string, Tables>();
  private readonly mesh = Object.assign(new Mesh(), { frustumCulled: false });
  private readonly camera = new Camera();

  constructor(private readonly gpu: Gpu) {}

  /** The target needs a depth buffer. */
  draw(
    target: WebGLRenderTarget,
    { grid, coding }: Pick<LayerSet, 'grid' | 'coding'>,
    stack: UploadedStack,
    { frame, projection, curve }: RayScene,
  ): void {
    const { transfer, depthWeight } = projection;
    if (transfer && !stack.intervals) throw new Error('A transfer function needs the minima of the layers.');
    const { corner, across, upward } = frameEdges(frame);
    const forward = viewDirection(frame.camera);
    const [near, far] = depthSpan(grid, frame.camera, { slab: null });
    const uniforms = {
      across: shareAlong(corner, across),
      upward: shareAlong(corner, upward),
      inward: shareAlong(addScaled(frame.camera.center, forward, near), scale(forward, far - near)),
      heights: stack.heights,
      intervals: stack.intervals,
      layerSize: stack.size,
      lowest: coding.minimum,
      perRange: 1 / (coding.range || 1),
      thresholdHeight: projection.threshold - coding.minimum,
      weightShape: DEPTH_WEIGHT_SHAPES.indexOf(depthWeight.shape),
      weightControls: [depthWeight.start, depthWeight.end, depthWeight.density],
      ...(transfer && this.tablesFor(coding, transfer, curve)),
    };
    const material = this.programs.get({
      ...modeOf(projection).layerDefines,
      COLOUR: transfer !== null,
      FILTERED: stack.filtered,
      TABLE_WIDTH,
    });
    for (const [name, value] of Object.entries(uniforms)) (material.uniforms[name] ??= { value }).value = value;
    material.uniformsNeedUpdate = true;
    Object.assign(this.mesh, { material, geometry: stack.geometry });

    const { three, gl } = this.gpu;
    three.setRenderTarget(target);
    three.state.buffers.depth.setMask(true);
    gl.clearBufferfv(gl.COLOR, 0, transfer ? [0, 0, 0, 0] : [coding.minimum, 0, 0, 1]);
    gl.clearBufferfv(gl.DEPTH, 0, [1]);
    three.render(this.mesh, this.camera);
  }

  private tablesFor(coding: Coding, transfer: TransferFunction, curve: Curve | null): Tables {
    const key = JSON.stringify([coding, transfer, curve]);
    const tables = this.tables.get(key) ?? tablesOf(coding, transfer, curve);
    this.tables.delete(key);
    this.tables.set(key, tables);
    for (const [old, { bestCodes, codeColours }] of [...this.tables].slice(0, -TABLES_KEPT)) {
      bestCodes.dispose();
      codeColours.dispose();
      this.tables.delete(old);
    }
    return tables;
  }
}
