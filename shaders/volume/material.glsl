#include "classify.glsl"
#include "sample.glsl"
#include "segments.glsl"

// The colour at a place, and the opacity of one step.
vec4 materialAt(vec3 index) {
  vec4 own = classify(keptValueAt(index));
#ifdef SEGMENTS
  return painted(own, index);
#else
  return own;
#endif
}
