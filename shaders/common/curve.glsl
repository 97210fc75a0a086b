// The twin of `Curve` and `greyOf` in core/tone/curve.ts.
struct Curve {
  int shape;
  float low;
  float span;
  float p;
  float q;
  float factor;
  float peak;
  bool isSigned;
#ifdef RAMP_COUNT
  // Each one's start, width and rise. Software drivers pay for them, so they are there only where they are needed.
  vec3 ramps[RAMP_COUNT];
#endif
};

// Each is the `shaderCode` of an entry of CURVE_SHAPES.
const int RAMP = 0;
const int SIGMOID = 1;
const int TABLE = 2;
const int LOGARITHMIC = 3;
const int EXPONENTIAL = 4;
const int DRAGO = 5;
const int PHOTORECEPTOR = 6;
const int PHOTOGRAPHIC = 7;
const int RAMPS = 8;

// A VOI LUT is not handled here: the caller looks up the ramp's result.
float greyOf(Curve curve, float value) {
  float free = ((curve.isSigned ? abs(value) : value) - curve.low) / curve.span;
  float x = clamp(free, 0.0, curve.peak);
  float px = curve.p * x;
  // Software drivers run every branch, so the shapes share one logarithm and one exponential.
  float fall = exp(curve.shape == SIGMOID ? clamp(2.0 - 4.0 * free, -30.0, 30.0) : -px);
  // Series keep the precision that 1 + px loses.
  float logarithm = px < 0.02 ? px * (1.0 - 0.5 * px) : log(1.0 + px);
  float above = x;
  float below = 1.0;
  if (curve.shape == SIGMOID) {
    above = 1.0;
    below = 1.0 + fall;
  } else if (curve.shape == LOGARITHMIC) {
    above = logarithm;
  } else if (curve.shape == EXPONENTIAL) {
    above = px < 0.02 ? px * (1.0 - 0.5 * px) : 1.0 - fall;
  } else if (curve.shape == DRAGO) {
    above = logarithm;
    below = log(2.0 + 8.0 * pow(max(x, 1e-20), curve.q));
  } else if (curve.shape == PHOTORECEPTOR) {
    below = x + curve.p;
  } else if (curve.shape == PHOTOGRAPHIC) {
    above = px + x * x;
    below = 1.0 + px;
  } else if (curve.shape == RAMPS) {
    above = 0.0;
  }
#ifdef RAMP_COUNT
  for (int n = 0; n < RAMP_COUNT; n++) above += curve.ramps[n].z * clamp((x - curve.ramps[n].x) / curve.ramps[n].y, 0.0, 1.0);
#endif
  return clamp(curve.factor * above / below, 0.0, 1.0);
}
