#include "../common/precision.glsl"
#include "layer.glsl"
#ifdef CLIPPED
#include "clip.glsl"
#endif

uniform float object;

in vec4 normalAndRake;
in vec3 depthAndCurvature;
#ifdef STROKE_FIELDS
uniform float pixelSize;

in vec4 fields;
#endif
#ifdef STROKE_AXES
in vec3 axisSquares;
in vec3 axisProducts;
#endif

void main() {
#ifdef STROKE_FIELDS
  // At its peaks and saddles a field is flatter than its smoothed gradient says, and a stroke would spread into a blot.
  vec2 rightward = dFdx(fields.xy), upward = dFdy(fields.xy);
  strokeOut = vec4(fields.xy, min(fields.zw, 1.3 * sqrt(rightward * rightward + upward * upward) / pixelSize));
#endif
#ifdef CLIPPED
  if (depthAndCurvature.x < frontCut().depth || depthAndCurvature.x > backCut()) discard;
#endif
#ifdef PEEL
  if (isPeeled(depthAndCurvature.x, object)) discard;
#endif
  vec3 normal = normalAndRake.xyz * inversesqrt(dot(normalAndRake.xyz, normalAndRake.xyz) + 1e-12);
#ifdef OPEN
  if (!gl_FrontFacing) normal = -normal;
#endif
  placeOut = vec4(depthAndCurvature.x, object, depthAndCurvature.yz);
  normalOut = vec4(normal, normalAndRake.w);
#ifdef STROKE_AXES
  vec3 s = axisSquares;
  vec3 p = axisProducts;
  mat3 tensor = mat3(s.x, p.x, p.z, p.x, s.y, p.y, p.z, p.y, s.z);
  vec3 start = s.x >= s.y && s.x >= s.z ? tensor[0] : s.y >= s.z ? tensor[1] : tensor[2];
  strokeOut = vec4(normalize(tensor * start), 0.0);
#endif
}
