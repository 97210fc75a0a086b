// Marks are functions of the point on the surface, in patient space. Lengths here are millimetres in the patient.

// MARK_SHAPES of core/illustration/marks.ts.
const int DOTS = 0, RINGS = 1, STRAIGHT = 2, STROKES = 3, CROSSED = 4, DASHES = 5, WAVES = 6;

uniform float pixelSize;
// 0 for pure black and white, or the width in pixels over which a mark's edge is blended.
uniform float softness;

float inked(float inside) {
  return softness > 0.0 ? clamp(inside / (softness * pixelSize) + 0.5, 0.0, 1.0) : float(inside > 0.0);
}

// The size, from 0 to 1, of a mark of this rank when `share` of its kind are wanted. Marks grow in; they do not pop up.
float grown(float share, float rank) {
  float band = clamp(2.0 * min(share, 1.0 - share), 1e-3, 0.35);
  return clamp((share - rank) / band + 0.5, 0.0, 1.0);
}
