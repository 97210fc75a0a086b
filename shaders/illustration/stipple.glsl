#include "marks.glsl"

// See core/illustration/dot-pattern.ts.
uniform highp usampler2D dots;
// Texels to a millimetre: a power of two, so that the dots stay where they are over a twofold zoom.
uniform float dotScale;
// In texels.
uniform float dotRadius;

const float PI = 3.14159265;
// Past this sum of their areas, dots grow instead of multiplying.
const float CROWDED = 0.6;

// The tile is laid on the surface along the patient's axis that is nearest to the normal. Dots are measured on the
// screen, which keeps them round, and the more the surface is foreshortened the fewer it gets.
float stipple(vec3 point, vec3 normal, vec3 toViewer, int shape, float size, float wanted) {
  // A ring is a dot with a hole. Darker tones first get more rings, and then thicker ones.
  float coverage = shape == RINGS ? min(wanted / 0.42, 0.25 + 0.75 * wanted) : wanted;
  float crowded = shape == RINGS ? 0.45 : CROWDED;
  float scale = dotScale / size;
  float facing = dot(normal, toViewer);
  vec3 sizes = abs(normal);
  float largest = max(sizes.x, max(sizes.y, sizes.z));
  bvec3 alongX = bvec3(sizes.x == largest);
  bvec3 alongY = bvec3(sizes.y == largest);
  point = mix(mix(point, point.zxy, alongY), point.yzx, alongX);
  normal = mix(mix(normal, normal.zxy, alongY), normal.yzx, alongX);
  toViewer = mix(mix(toViewer, toViewer.zxy, alongY), toViewer.yzx, alongX);
  vec2 slope = normal.xy / -normal.z;
  vec2 approach = toViewer.xy + slope * toViewer.z;
  // Crowded dots cannot stay round at a grazing angle: each would reach past its neighbours in the tile.
  float squash = max(abs(facing), 0.4 + 0.6 * coverage);
  float roundness = (1.0 - squash * squash) / max(1.0 - facing * facing, 1e-3);

  // The sum of the dots' areas that gives this coverage in spite of their overlap, fitted to the pattern.
  float cube = coverage * coverage * coverage;
  float ninth = cube * cube * cube;
  float load = coverage * (1.0 + 0.46 * cube * coverage + 0.7 * ninth * ninth * ninth);
  float count = min(load, crowded) * squash / largest * (float(DOT_TILE * DOT_TILE) / (PI * dotRadius * dotRadius));
  // A float's exponent gives the layer, and its fraction the share of that layer's new dots.
  int bits = floatBitsToInt(max(count, 4.0));
  float newShare = float(bits & 0x7fffff) / float(0x800000);

  vec2 place = point.xy * scale;
  vec2 corner = floor(place);
  ivec2 texel = (ivec2(corner) & (DOT_TILE - 1)) + ivec2(0, DOT_TILE * ((bits >> 23) - 129));
  int nearest = int(texelFetch(dots, texel, 0).r);
  // To the old dot and to the new one.
  vec2 x = vec2(ivec2(nearest, nearest >> 12) & 63) + (corner.x - place.x - 31.5);
  vec2 y = vec2(ivec2(nearest >> 6, nearest >> 18) & 63) + (corner.y - place.y - 31.5);
  vec2 z = x * slope.x + y * slope.y;
  vec2 along = x * approach.x + y * approach.y;
  vec2 squaredDistances = x * x + y * y + z * z - roundness * along * along;
  vec2 areas = vec2(1.0, grown(newShare, (float((nearest >> 24) & 255) + 0.5) / 256.0));
  vec2 holes = areas * (coverage - wanted) / max(min(load, crowded), 1e-4);
  areas *= max(1.0, load / crowded);
  // Near a dot's edge, this is the distance to it.
  vec2 inside = (areas * dotRadius * dotRadius - squaredDistances) / (2.0 * dotRadius * scale);
  if (shape == RINGS) inside = min(inside, (squaredDistances - holes * dotRadius * dotRadius) / (2.0 * dotRadius * scale));
  return coverage > 0.99 ? 1.0 : count < 4.0 ? 0.0 : inked(areas.y > 0.0 ? max(inside.x, inside.y) : inside.x);
}
