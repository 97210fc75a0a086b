#include "../common/precision.glsl"
#include "layer.glsl"
#include "clip.glsl"

uniform float object;
uniform sampler2D windings;
uniform vec3 clipScale;
uniform vec3 clipShift;

// Closes an object with a cut face wherever the cut runs through its solid.
void main() {
  if (abs(texelFetch(windings, ivec2(gl_FragCoord.xy), 0).r) < 0.5) discard;
  Cut cut = frontCut();
  float face = object + float(cut.number) / 16.0;
  if (cut.depth > backCut() || cut.depth < -1e6) discard;
#ifdef PEEL
  if (isPeeled(cut.depth, face)) discard;
#endif
  // Faces on one cut differ in depth by rounding only. A step for each number lets the lower one win.
  gl_FragDepth = 0.5 + 0.5 * (clipShift.z - cut.depth * clipScale.z) + object * 2.4e-7;
  placeOut = vec4(cut.depth, face, 0.0, 0.0);
  normalOut = vec4(cut.normal, 0.0);
#ifdef STROKE_FIELDS
  strokeOut = vec4(0.0);
#endif
}
