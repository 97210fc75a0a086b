#include "material.glsl"

// Ambient, diffuse, specular and shininess.
uniform vec4 light;

// The field whose gradient is the normal. A cut's face is lit as a surface too.
float reliefAt(vec3 index) {
#ifdef CUT
  return mix(minimum, valueAtIndex(index), keptAt(index));
#else
  return valueAtIndex(index);
#endif
}

// In patient space, from central differences one voxel to either side.
vec3 gradientAt(vec3 at) {
  vec2 unit = vec2(1.0, 0.0);
  vec3 differences = vec3(
    reliefAt(at + unit.xyy) - reliefAt(at - unit.xyy),
    reliefAt(at + unit.yxy) - reliefAt(at - unit.yxy),
    reliefAt(at + unit.yyx) - reliefAt(at - unit.yyx)
  );
#ifdef SEGMENTS
  // Where only a segment shows, the values say nothing of the surface.
  if (classify(keptValueAt(at)).a < 0.05 * stepLength && segmentTexelAt(at).r > 0.0) differences = segmentDifferences(at);
#endif
  return differences * worldToIndex;
}

// A colour under the headlight.
vec3 lit(Ray ray, float m, vec3 colour) {
  vec3 gradient = gradientAt(indexAt(ray, m));
  float size = length(gradient);
  float facing = size > 0.0 ? abs(dot(gradient, ray.direction)) / size : 1.0;
  return colour * (light.x + light.y * facing) + light.z * pow(max(facing, 1e-6), light.w);
}
