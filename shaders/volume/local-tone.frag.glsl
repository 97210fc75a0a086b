// One plane of voxels under a local operator, a texel for each. The twin of `tonePlane` in core/tone/local/tone-voxels.ts.
#include "../common/precision.glsl"

uniform sampler2D plane;
// The field by bin, column and row, as one list in rows of ROW floats.
uniform sampler2D greys;
uniform ivec2 nodes;
uniform vec2 steps;
uniform int bins;
// The first bin's value, and the step to the next.
uniform vec2 binScale;
uniform float threshold;
// The values that stand for black and white.
uniform vec2 range;

out vec4 result;

float listed(int index) {
  return texelFetch(greys, ivec2(index % ROW, index / ROW), 0).r;
}

float atNode(ivec2 node, int bin, float upper) {
  ivec2 inside = min(node, nodes - 1);
  int index = bins * (inside.x + nodes.x * inside.y) + bin;
  return mix(listed(index), listed(index + 1), upper);
}

void main() {
  ivec2 texel = ivec2(gl_FragCoord.xy);
  float value = texelFetch(plane, texel, 0).r;
  vec2 at = vec2(texel) * steps;
  ivec2 node = ivec2(at);
  vec2 share = at - vec2(node);
  float place = clamp((value - binScale.x) / binScale.y, 0.0, float(bins - 1));
  int bin = min(int(place), bins - 2);
  float upper = place - float(bin);
  float near = mix(atNode(node, bin, upper), atNode(node + ivec2(1, 0), bin, upper), share.x);
  float far = mix(atNode(node + ivec2(0, 1), bin, upper), atNode(node + 1, bin, upper), share.x);
  float grey = clamp(mix(near, far, share.y), 0.0, 1.0);
  result = vec4(mix(range.x, range.y, value < threshold ? 0.0 : grey), 0.0, 0.0, 1.0);
}
