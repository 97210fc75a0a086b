import { UnsignedByteType } from 'three';
import { orbitAxes, type Size } from '@core/geometry/camera';
import { normalize } from '@core/geometry/vector';
import { NO_CUTS } from '@core/illustration/cuts';
import type { Swatch } from '@core/illustration/legend';
import { attributesFor, shadingOf, type Shading } from '@core/illustration/shading';
import { clusterBoxes, type Surface } from '@core/surface/mesh';
import type { Gpu } from '@renderer/gpu/gpu';
import { TargetPool } from '@renderer/gpu/targets';
import { Illustrator } from './illustrator';

/** In millimetres, on paper as in the scene. */
const RADIUS = 12;
const [AROUND, LEVELS] = [48, 24];

function ball(): Surface {
  const normals = Array.from({ length: AROUND * (LEVELS + 1) }, (_, vertex) => {
    const [around, up] = [(2 * Math.PI * vertex) / AROUND, Math.PI * (Math.floor(vertex / AROUND) / LEVELS - 0.5)];
    return [Math.cos(around) * Math.cos(up), Math.sin(around) * Math.cos(up), Math.sin(up)];
  });
  const indices = Uint32Array.from(
    normals.slice(AROUND).flatMap((_, at) => {
      const next = at - (at % AROUND) + ((at + 1) % AROUND);
      return [at, next, next + AROUND, at, next + AROUND, at + AROUND];
    }),
  );
  const own = Float32Array.from(normals.flat());
  const mesh = { positions: own.map((part) => RADIUS * part), indices };
  const [round, slanted] = [normalize([0.3, -0.35, 0.9]), normalize([0.98, 0, 0.05])];
  const field = ([a, b, c]: readonly number[]): Float32Array =>
    Float32Array.from(normals.flatMap(([x, y, z]) => [a, b, c, RADIUS * (a * x + b * y + c * z)]));
  return {
    ...mesh,
    normals: [own, own, own, own],
    curvatures: new Float32Array(2 * normals.length),
    strokeAxes: Float32Array.from(normals.flatMap(() => [0, 0, 1])),
    strokeFields: [field(round), field(slanted)],
    curvatureScale: 1,
    roughness: 0,
    coarseIndices: indices,
    clusters: clusterBoxes(mesh),
    closed: true,
    volume: (4 / 3) * Math.PI * RADIUS ** 3,
  };
}

/** One light from the left, so that a swatch runs from a light tone to a middle one whatever the scene's shading. */
const PLAIN: Shading = {
  ...shadingOf({ ...attributesFor(0), amplitude: 0.5, spatial: 0 }),
  ...{ mainLight: 1, plateauLight: 0, rakingLight: 0, lightAngle: -90, lightElevation: 27 },
  ...{ equalisation: 0, lightness: 0, darkest: 0, interiorLines: 0, highlights: 0 },
};

const THROUGH_THE_MIDDLE = { point: [0, 0, 0], normal: [0, -1, 0], active: true } as const;

/** Draws the swatches of a legend as the middle of a ball, by the very shaders that draw the picture. */
export class SwatchPainter {
  private readonly illustrator: Illustrator;
  private readonly surface = ball();

  constructor(private readonly gpu: Gpu) {
    this.illustrator = new Illustrator(gpu);
  }

  draw({ cut, dotSize, strokeSpacing, ...appearance }: Swatch, size: Size, pixelsPerMillimetre: number): ImageData {
    const { width, height } = size;
    const drawing = {
      objects: [{ ...appearance, id: '', visible: true, opacity: 1, importance: 1, surface: this.surface }],
      shading: { ...PLAIN, dotSize, strokeSpacing },
      camera: { center: [0, 0, 0], ...orbitAxes(0, 0), fov: Math.min(width, height) / pixelsPerMillimetre } as const,
      cuts: cut ? { ...NO_CUTS, planes: [{ ...THROUGH_THE_MIDDLE, spared: [] }] } : NO_CUTS,
    };
    const { item: target, release } = this.gpu.shared(TargetPool).take(size, { type: UnsignedByteType });
    const [bytes, image] = [new Uint8Array(4 * width * height), new ImageData(width, height)];
    this.illustrator.draw(target, drawing, { size, pixelsPerMillimetre });
    this.gpu.three.readRenderTargetPixels(target, 0, 0, width, height, bytes);
    release();
    for (let row = 0; row < height; row++)
      image.data.set(bytes.subarray(4 * width * row, 4 * width * (row + 1)), 4 * width * (height - 1 - row));
    return image;
  }
}
