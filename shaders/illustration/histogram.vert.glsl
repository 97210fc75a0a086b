#include "../common/precision.glsl"
#include "lighting.glsl"

// Samples along each side of the picture.
uniform int side;

// Each point is one sample, and lands on its bin. The rows share the samples, as half floats count only to 2048.
void main() {
  vec2 cell = vec2(gl_VertexID % side, gl_VertexID / side) + 0.5;
  ivec2 pixel = ivec2(cell / float(side) * vec2(textureSize(places, 0)));
  vec4 place = texelFetch(places, pixel, 0);
  float bin = min(floor(weightedSum(place, texelFetch(normals, pixel, 0)) * float(BINS)), float(BINS - 1));
  vec2 target = (vec2(bin, gl_VertexID % ROWS) + 0.5) / vec2(BINS, ROWS);
  gl_Position = vec4(place.y > 0.0 && !isCutFace(place.y) ? 2.0 * target - 1.0 : vec2(-2.0), 0.0, 1.0);
  gl_PointSize = 1.0;
}
