import { viewDirection } from '@core/geometry/camera';
import { frameEdges, type Frame } from '@core/geometry/frame';
import { subtract } from '@core/geometry/vector';
import { DEPTH_WEIGHT_SHAPES, LIGHT, type DepthWeight } from '@core/projection/projection';
import { CURVE_SHAPES, MOST_RAMPS, type Curve } from '@core/tone/curve';

/** The `Curve` struct of shaders/common/curve.glsl. */
export function curveUniform({ shape, low, span, p, q, factor, peak, signed, ramps: own = [] }: Curve) {
  const ramps = Array.from({ length: MOST_RAMPS }, (_, n) => own[n] ?? [0, 1, 0]).flat();
  return { shape: CURVE_SHAPES[shape].shaderCode, low, span, p, q, factor, peak, isSigned: signed, ramps };
}

/** For a shader that takes these curves. */
export const curveDefines = (...curves: (Curve | null | undefined)[]) => ({
  RAMP_COUNT: curves.some((curve) => curve?.ramps) && MOST_RAMPS,
});

/** The camera and its headlight, which rays and embedded solids share. Offsets are patient millimetres (LPS). */
export function cameraUniforms(frame: Frame) {
  const { camera } = frame;
  const { corner, across, upward } = frameEdges(frame);
  return {
    cornerOffset: subtract(corner, camera.center),
    acrossOffset: across,
    upwardOffset: upward,
    forward: viewDirection(camera),
    convergence: camera.eyeDistance ? 1 / camera.eyeDistance : 0,
    light: [LIGHT.ambient, LIGHT.diffuse, LIGHT.specular, LIGHT.shininess],
  };
}

export function depthWeightUniforms({ shape, start, end, density }: DepthWeight) {
  return { weightShape: DEPTH_WEIGHT_SHAPES.indexOf(shape), weightControls: [start, end, density] };
}
