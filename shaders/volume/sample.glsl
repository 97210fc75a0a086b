#include "cut.glsl"
#include "ray.glsl"

uniform sampler3D voxels;
uniform vec3 perVoxel;
// value = texel * valueScale + valueOffset
uniform float valueScale;
uniform float valueOffset;
uniform float minimum;

float valueAtIndex(vec3 index) {
#ifdef FILTERED
  float texel = textureLod(voxels, (index + 0.5) * perVoxel, 0.0).r;
#else
  ivec3 last = textureSize(voxels, 0) - 1;
  vec3 at = clamp(index, vec3(0.0), vec3(last));
  ivec3 a = ivec3(at);
  ivec3 b = min(a + 1, last);
  vec3 share = at - vec3(a);
#define TEXEL(i, j, k) texelFetch(voxels, ivec3(i.x, j.y, k.z), 0).r
  vec4 near = vec4(TEXEL(a, a, a), TEXEL(b, a, a), TEXEL(a, b, a), TEXEL(b, b, a));
  vec4 far = vec4(TEXEL(a, a, b), TEXEL(b, a, b), TEXEL(a, b, b), TEXEL(b, b, b));
  vec4 face = near + (far - near) * share.z;
  vec2 edge = face.xy + (face.zw - face.xy) * share.y;
  float texel = edge.x + (edge.y - edge.x) * share.x;
#endif
  return texel * valueScale + valueOffset;
}

float keptValueAt(vec3 index) {
#ifdef CUT
#ifdef COLOUR
  float hidden = -NOTHING;
#else
  float hidden = MODE == MINIP ? NOTHING : minimum;
#endif
  if (keptAt(index) < 0.5) return hidden;
#endif
  return valueAtIndex(index);
}

float valueAt(Ray ray, float m) {
  return keptValueAt(indexAt(ray, m));
}
