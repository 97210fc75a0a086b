#include "lighting.glsl"

// In pixels.
uniform float lineWidth;
// The step in depth from which a line is drawn, in millimetres.
uniform float lineStep;

// The depth and the object some pixels away. Past the picture's edge, the edge continues.
vec2 placeAt(ivec2 offset) {
  return texelFetch(places, clamp(ivec2(gl_FragCoord.xy) + offset, ivec2(0), textureSize(places, 0) - 1), 0).xy;
}

#if EDGE_FILTER == 0
// Whether another object, or the paper, lies behind this one on either side; and the depth's second difference.
vec2 edgeAcross(vec2 place, vec2 way) {
  ivec2 offset = ivec2(round(way));
  vec2 a = placeAt(offset);
  vec2 b = placeAt(-offset);
  vec2 objects = vec2(a.y, b.y);
  vec2 onPaper = step(objects, vec2(0.5));
  vec2 behind = vec2(a.x, b.x) - place.x;
  vec2 silhouette = max(onPaper, vec2(notEqual(objects, place.yy)) * step(0.0, behind));
  // What lies far in front on one side must not cancel a step down on the other.
  behind = max(behind, -2.0 * lineStep);
  return vec2(max(silhouette.x, silhouette.y), (behind.x + behind.y) * (1.0 - onPaper.x) * (1.0 - onPaper.y));
}

// It answers on the nearer side of an edge only.
vec2 edgeFilter(vec2 place, float reach) {
  vec2 edge = max(edgeAcross(place, vec2(reach, 0.0)), edgeAcross(place, vec2(0.0, reach)));
#ifdef WIDE_LINES
  float slant = 0.7071 * reach;
  edge = max(edge, max(edgeAcross(place, vec2(slant, slant)), edgeAcross(place, vec2(slant, -slant))));
#endif
  return edge;
}
#else
// The 3 × 3 operators of Saito and Takahashi, on the objects and on the depths. They answer on both sides of an edge.
// Each is scaled so that a straight step gives its own height.
vec2 edgeFilter(vec2 place, float reach) {
  vec2 across = vec2(0.0), upward = vec2(0.0), around = vec2(0.0);
  for (int n = 0; n < 9; n++) {
    ivec2 way = ivec2(n % 3, n / 3) - 1;
    vec2 other = placeAt(way * int(round(reach)));
    vec2 change = vec2(other.y != place.y, other.y > 0.0 ? other.x - place.x : 0.0);
    across += float(way.x * (2 - abs(way.y))) * change;
    upward += float(way.y * (2 - abs(way.x))) * change;
    around += change;
  }
  vec2 edge = EDGE_FILTER == 1 ? sqrt(across * across + upward * upward) / 4.0 : abs(around) / 3.0;
  return vec2(min(edge.x, 1.0), edge.y);
}
#endif

// Silhouettes and feature lines. One thinner than a pixel is fainter instead.
vec2 lineMaps(vec2 place, float thinness) {
  float width = lineWidth * thinness;
  vec2 edge = edgeFilter(place, max(width, 1.0));
  return min(width, 1.0) * vec2(edge.x, smoothstep(lineStep, 2.5 * lineStep, edge.y));
}
