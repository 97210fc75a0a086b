import { UnsignedByteType } from 'three';
import { buildSurface } from '@core/api/surfaces';
import { NO_CUTS } from '@core/illustration/cuts';
import { appearanceSchema, fitMeshes } from '@core/illustration/scene';
import { attributesFor, shadingOf } from '@core/illustration/shading';
import { FIXED_THRESHOLDS } from '@core/surface/thresholds';
import { call } from '@renderer/api';
import { Gpu } from '@renderer/gpu/gpu';
import { MeshPass } from '@renderer/gpu/pass';
import { clearTarget, floatTarget } from '@renderer/gpu/targets';
import { uploadedSurface } from '@renderer/views/surface/geometry-pass';
import { Illustrator } from '@renderer/views/surface/illustrator';
import { CSS_PIXELS_PER_MILLIMETRE } from '@renderer/views/surface/surface-painter';
import { geometryUniforms } from '@renderer/views/surface/uniforms';
import { median, SIZE, type PageInput } from '../support/work';
import fragmentShader from './plain.frag.glsl';
import vertexShader from './plain.vert.glsl';
import { readBack } from './support';

const raster = { size: SIZE, pixelsPerMillimetre: CSS_PIXELS_PER_MILLIMETRE };
const ROUNDS = 5;

/** The bones in 225,000 triangles, filling the frame from each direction. */
async function prepare({ key, cameras }: PageInput) {
  const { surface } = await call(buildSurface, {
    source: { kind: 'threshold', ...key, ...FIXED_THRESHOLDS.bone },
    keep: 'large',
    triangles: 225_000,
  });
  const objects = [
    { ...appearanceSchema.parse({ colour: '#ecd9b4', style: 'grey' }), id: 'bone', mark: 'dots', surface },
  ];
  const shading = shadingOf(attributesFor(surface.roughness));
  const drawings = cameras.map((camera) => ({ objects, shading, cuts: NO_CUTS, camera: fitMeshes([surface], camera) }));
  return { gpu: Gpu.create(), surface, drawings: Array(ROUNDS).fill(drawings).flat() };
}

/** Each kind of frame, ended by a read-back. `plain` is one diffuse light on the same mesh, in one pass. */
function framesOf(gpu: Gpu, surface) {
  const illustrator = new Illustrator(gpu);
  const [picture, plain] = [false, true].map((depthBuffer) =>
    floatTarget(SIZE, { type: UnsignedByteType, depthBuffer }),
  );
  const plainPass = new MeshPass(gpu, () => ({ vertexShader, fragmentShader }));
  const { whole } = uploadedSurface(surface);
  const styled = (style) => (drawing) => {
    illustrator.draw(picture, { ...drawing, objects: [{ ...drawing.objects[0], style }] }, raster);
    return readBack(gpu.gl);
  };
  return {
    stipple: styled('stipple'),
    grey: styled('grey'),
    plain(drawing) {
      const view = geometryUniforms(drawing, raster, [-drawing.camera.fov, drawing.camera.fov]);
      clearTarget(gpu, plain, 1);
      plainPass.draw(plain, whole, view);
      return readBack(gpu.gl);
    },
  };
}

/** The kinds of frame take turns, both styles after a plain one, so that all meet the same load and caches. */
export async function inTurns(input: PageInput) {
  const { gpu, surface, drawings } = await prepare(input);
  const frames = framesOf(gpu, surface);
  // The first compiles the shaders.
  const [, ...times] = [drawings.at(-1), ...drawings].map((drawing) =>
    [frames.stipple, frames.plain, frames.grey, frames.plain].map((draw) => {
      const start = performance.now();
      draw(drawing);
      return performance.now() - start;
    }),
  );
  return {
    ours: { time: median(times.map(([, , grey]) => grey)), picture: frames.grey(drawings.at(-1)) },
    peer: { time: median(times.map(([, , , plain]) => plain)), picture: frames.plain(drawings.at(-1)) },
    notes: {
      triangles: surface.indices.length / 3,
      stippleAddsPercent: Math.round(100 * median(times.map(([stippled, , grey]) => stippled / grey - 1))),
    },
  };
}
