import { CURVE_SHAPES, type Curve } from '@core/tone/curve';

/** The `Curve` struct of shaders/common/curve.glsl. */
export function curveUniform({ shape, low, span, p, q, factor, peak, signed }: Curve) {
  return { shape: CURVE_SHAPES[shape].shaderCode, low, span, p, q, factor, peak, isSigned: signed };
}
