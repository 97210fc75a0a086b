import { DataTexture, DoubleSide, LessDepth, RedIntegerFormat, UnsignedShortType, type WebGLRenderTarget } from 'three';
import { viewDirection } from '@core/geometry/camera';
import { frameEdges } from '@core/geometry/frame';
import { addScaled, dot, scale, type Vec3 } from '@core/geometry/vector';
import type { Coding } from '@core/layers/coding';
import type { LayerSet } from '@core/layers/layers';
import { rangeTable } from '@core/layers/range-maximum';
import { modeOf } from '@core/projection/projection';
import { depthSpan } from '@core/projection/sampling';
import { classifier, type TransferFunction } from '@core/projection/transfer-function';
import type { Curve } from '@core/tone/curve';
import { Leases, type Leasable } from '@renderer/data/leases';
import type { Gpu } from '@renderer/gpu/gpu';
import { MeshPass } from '@renderer/gpu/pass';
import { dataTexture } from '@renderer/gpu/textures';
import fragmentShader from '@shaders/layers/tiles.frag.glsl';
import vertexShader from '@shaders/layers/tiles.vert.glsl';
import type { RayScene } from '../cast/ray-pass';
import { depthWeightUniforms } from '../cast/uniforms';
import type { UploadedStack } from './uploaded-stack';

/** A power of two that every WebGL2 driver takes. */
const TABLE_WIDTH = 2048;
/** Of tables: enough for the panes of a comparison. */
const [IDLE_BYTES, MOST_IDLE] = [32 * 2 ** 20, 4];

/** The range-maximum table of a transfer function, as the uniforms of range-maximum.glsl. */
function tablesOf(coding: Coding, transfer: TransferFunction, curve: Curve | null): Leasable & { uniforms: object } {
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
  return {
    uniforms: { bestCodes, codeColours, codeCount: length },
    idleBytes: allColours.byteLength + allBest.byteLength,
    dispose: () => [bestCodes, codeColours].forEach((texture) => texture.dispose()),
  };
}

/** The plane equation that gives 0 at `from` and 1 at the end of `edge`. */
function shareAlong(from: Vec3, edge: Vec3): number[] {
  const gradient = scale(edge, 1 / dot(edge, edge));
  return [...gradient, -dot(gradient, from)];
}

/** Draws image layers, in the form that the ray pass writes. Every mode is a define, and every control a uniform. */
export class LayerPass {
  private readonly pass: MeshPass;
  private readonly tables = new Leases<ReturnType<typeof tablesOf>>(IDLE_BYTES, MOST_IDLE);

  constructor(private readonly gpu: Gpu) {
    this.pass = new MeshPass(gpu, () => ({ vertexShader, fragmentShader, side: DoubleSide, depthFunc: LessDepth }));
  }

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
    const key = JSON.stringify([coding, transfer, curve]);
    const tables = transfer && this.tables.borrow(key, () => tablesOf(coding, transfer, curve));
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
      ...depthWeightUniforms(depthWeight),
      ...tables?.uniforms,
    };
    const defines = {
      ...modeOf(projection).layerDefines,
      COLOUR: transfer !== null,
      FILTERED: stack.filtered,
      TABLE_WIDTH,
    };
    const { three, gl } = this.gpu;
    three.setRenderTarget(target);
    three.state.buffers.depth.setMask(true);
    gl.clearBufferfv(gl.COLOR, 0, transfer ? [0, 0, 0, 0] : [coding.minimum, 0, 0, 1]);
    gl.clearBufferfv(gl.DEPTH, 0, [1]);
    this.pass.draw(target, stack.geometry, uniforms, { defines });
  }
}
