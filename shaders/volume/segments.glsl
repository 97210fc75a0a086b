// Segments that are coloured inside a volume rendering. Without SEGMENTS none of this is compiled.
#include "ray.glsl"

#ifdef SEGMENTS
// Red is 1 inside any segment, and green is that segment's number from 1, of 255.
uniform sampler3D segmentMask;
// From voxel indices to the mask's texture coordinates.
uniform vec3 segmentScale;
uniform vec3 segmentOffset;
// One row, by number.
uniform sampler2D segmentColours;
// Of one millimetre.
uniform float segmentOpacity;

vec2 segmentTexelAt(vec3 index) {
  return textureLod(segmentMask, index * segmentScale + segmentOffset, 0.0).rg;
}

// The twin of core/projection/segment-paint.ts, for the opacity of one step.
vec4 painted(vec4 own, vec3 index) {
  float coverage = segmentTexelAt(index).r;
  if (coverage <= 0.0) return own;
  // Numbers cannot be interpolated, so the colour is that of the nearest of the eight voxels that has one.
  ivec3 counts = textureSize(segmentMask, 0);
  vec3 place = (index * segmentScale + segmentOffset) * vec3(counts) - 0.5;
  vec2 nearest = vec2(4.0, 0.0);
  for (int n = 0; n < 8; n++) {
    ivec3 voxel = ivec3(floor(place)) + (ivec3(n, n >> 1, n >> 2) & 1);
    float number = texelFetch(segmentMask, clamp(voxel, ivec3(0), counts - 1), 0).g;
    float away = distance(vec3(voxel), place);
    if (number > 0.0 && away < nearest.x) nearest = vec2(away, number);
  }
  vec3 colour = texelFetch(segmentColours, ivec2(int(255.0 * nearest.y + 0.5), 0), 0).rgb;
  float opacity = 1.0 - pow(1.0 - segmentOpacity * clamp(5.0 * coverage - 2.0, 0.0, 1.0), stepLength);
  return vec4(mix(own.rgb, colour, min(1.0, 4.0 * coverage)), max(own.a, opacity));
}

// Differences over three voxels, which smooth the mask's steps.
vec3 segmentDifferences(vec3 index) {
  vec2 unit = vec2(1.5, 0.0);
  return vec3(
    segmentTexelAt(index + unit.xyy).r - segmentTexelAt(index - unit.xyy).r,
    segmentTexelAt(index + unit.yxy).r - segmentTexelAt(index - unit.yxy).r,
    segmentTexelAt(index + unit.yyx).r - segmentTexelAt(index - unit.yyx).r
  );
}
#endif
