#include "../common/precision.glsl"

// View space has x to the right, y up and z to the viewer, in millimetres from the camera's centre.
uniform mat3 toView;
uniform vec3 center;
uniform vec3 clipScale;
uniform vec3 clipShift;
// In patient space.
uniform vec3 light;
// The shares of the three finest normals in the one that is lit, and of the three scales in the raking light.
uniform vec3 smoothingWeights;
uniform vec3 frequencyWeights;
uniform float curvatureScale;

in vec3 position;
in vec3 normal0;
in vec3 normal1;
in vec3 normal2;
in vec3 normal3;
in vec2 curvatures;

out vec4 normalAndRake;
out vec3 depthAndCurvature;

#ifdef STROKE_FIELDS
in vec4 roundField;
in vec4 slantedField;
out vec4 fields;

// How fast a stroke field rises across the screen. Near the silhouette, strokes are left to crowd.
float slopeOnScreen(vec3 gradient, vec3 normal) {
  vec3 rise = toView * gradient;
  rise -= normal * dot(rise, normal);
  return length(rise.xy - normal.xy * rise.z / max(normal.z, 0.4));
}
#endif

#ifdef STROKE_AXES
in vec3 strokeAxis;
// The axis has no sign, so it is interpolated as its outer product.
out vec3 axisSquares;
out vec3 axisProducts;
#endif

// Exaggerated shading: the light is laid flat on the smoother surface, so that only the detail catches it.
float rake(vec3 detailed, vec3 smoothed) {
  vec3 flattened = light - dot(light, smoothed) * smoothed;
  return dot(detailed, flattened) * inversesqrt(dot(flattened, flattened) + 0.01);
}

void main() {
  vec3 view = toView * (position - center);
  gl_Position = vec4(view * clipScale + clipShift, 1.0);
  vec3 rakes = vec3(rake(normal2, normal3), rake(normal1, normal2), 2.0 * rake(normal0, normal1));
  normalAndRake = vec4(toView * (mat3(normal0, normal1, normal2) * smoothingWeights), dot(rakes, frequencyWeights));
  depthAndCurvature = vec3(-view.z, vec2(curvatures.x + curvatures.y, length(curvatures)) / curvatureScale);
#ifdef STROKE_FIELDS
  vec3 smoothed = toView * normal2;
  fields = vec4(roundField.w, slantedField.w, slopeOnScreen(roundField.xyz, smoothed), slopeOnScreen(slantedField.xyz, smoothed));
#endif
#ifdef STROKE_AXES
  axisSquares = strokeAxis * strokeAxis;
  axisProducts = strokeAxis * strokeAxis.yzx;
#endif
}
