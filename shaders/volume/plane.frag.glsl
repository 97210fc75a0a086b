// One plane of voxels, panned and zoomed into the view.
#include "../common/precision.glsl"

uniform sampler2D plane;
// Texel coordinates at the view's bottom left corner, and their change across and up the view.
uniform vec2 corner;
uniform vec2 across;
uniform vec2 upward;
uniform bool smoothed;
// False where the view's plane misses the volume.
uniform bool present;

in vec2 place;
out vec4 result;

// The twin of core/volume/cubic.ts. It works on differences, which keeps a constant exact in single precision.
vec4 cubic(vec4 a, vec4 b, vec4 c, vec4 d, float t) {
  vec4 before = a - b;
  vec4 next = c - b;
  vec4 after = d - b;
  vec4 value = b + 0.5 * t * (next - before + t * (2.0 * before + 4.0 * next - after + t * (after - before - 3.0 * next)));
  return clamp(value, min(b, c), max(b, c));
}

vec4 texelAt(ivec2 at) {
  return texelFetch(plane, clamp(at, ivec2(0), textureSize(plane, 0) - 1), 0);
}

vec4 inRow(ivec2 low, int row, float t) {
  ivec2 at = low + ivec2(0, row);
  return cubic(texelAt(at - ivec2(1, 0)), texelAt(at), texelAt(at + ivec2(1, 0)), texelAt(at + ivec2(2, 0)), t);
}

void main() {
  vec2 last = vec2(textureSize(plane, 0) - 1);
  vec2 at = corner + place.x * across + place.y * upward;
  bool inside = present && all(greaterThanEqual(at, vec2(-0.5))) && all(lessThanEqual(at, last + 0.5));
  at = clamp(smoothed ? at : floor(at + 0.5), vec2(0.0), last);
  ivec2 low = ivec2(at);
  vec2 share = at - vec2(low);
  vec4 value = cubic(inRow(low, -1, share.x), inRow(low, 0, share.x), inRow(low, 1, share.x), inRow(low, 2, share.x), share.y);
  result = vec4(value.rgb, inside ? 1.0 : 0.0);
}
