#include "marks.glsl"
#ifdef STIPPLE
#include "stipple.glsl"
#endif
#ifdef STROKE_FIELDS
#include "strokes.glsl"
#endif
#ifdef STROKE_AXES
#include "straight-strokes.glsl"
#endif

// The G-buffer's third texture: the stroke fields or, for straight strokes, their axis.
uniform sampler2D strokeGuides;
// From a pixel's place and depth to patient space.
uniform mat4 toPatient;
uniform mat3 fromView;

// Whether this pixel is inked, where marks of this shape and size are to cover a share of the paper.
float inkOf(float depth, vec3 normal, int shape, float size, float coverage) {
  vec3 point = (toPatient * vec4(gl_FragCoord.xy, depth, 1.0)).xyz;
  float ink = 0.0;
#ifdef STIPPLE
  if (shape <= RINGS) ink = stipple(point, fromView * normal, fromView[2], shape, size, coverage);
#endif
#if defined(STROKE_FIELDS) || defined(STROKE_AXES)
  vec4 guides = texelFetch(strokeGuides, ivec2(gl_FragCoord.xy), 0);
#endif
#ifdef STROKE_AXES
  if (shape == STRAIGHT) ink = straightStrokes(point, fromView * normal, fromView[2], guides.xyz, coverage);
#endif
#ifdef STROKE_FIELDS
  if (shape >= STROKES) ink = strokes(guides, shape, size, coverage);
#endif
  return ink;
}
