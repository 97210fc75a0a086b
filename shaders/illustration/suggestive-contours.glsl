#include "lines.glsl"

// How far apart the samples lie, in whole pixels, and how deep a valley of n·v must be over that distance.
uniform vec2 valley;

float facingAt(int x, int y) {
  ivec2 pixel = ivec2(gl_FragCoord.xy) + int(valley.x) * ivec2(x, y);
  return texelFetch(normals, clamp(pixel, ivec2(0), textureSize(normals, 0) - 1), 0).z;
}

// Suggestive contours (DeCarlo and others), where a slightly turned view would show a contour: the valleys of n·v in
// the picture. A parabola across the valley finds its floor to a fraction of a pixel. The line runs out to a point as
// the valley gets shallow, or the surface turns to the viewer.
float suggestiveContour(vec2 place, float facing, float width) {
  vec4 sides = vec4(facingAt(1, 0), facingAt(-1, 0), facingAt(0, 1), facingAt(0, -1));
  vec2 bends = sides.xz + sides.yw - 2.0 * facing;
  if (max(bends.x, bends.y) < 0.4 * valley.y || facing > 0.9) return 0.0;
  float twist = 0.25 * (facingAt(1, 1) + facingAt(-1, -1) - facingAt(1, -1) - facingAt(-1, 1));
  float spread = length(vec2(0.5 * (bends.x - bends.y), twist));
  float bend = 0.5 * (bends.x + bends.y) + spread;
  vec2 across = normalize(1e-9 + (bends.x > bends.y ? vec2(bend - bends.y, twist) : vec2(twist, bend - bends.x)));
  float offset = valley.x * abs(dot(0.5 * (sides.xz - sides.yw), across)) / bend;
  // A pit, which bends up both ways, is no line.
  float strength = smoothstep(1.0, 2.5, min(bend, 2.0 * spread) / valley.y) * (1.0 - smoothstep(0.65, 0.9, facing));
  float drawn = width * strength;
  float line = min(drawn, 1.0) * clamp(0.5 * max(drawn, 1.0) - offset + 0.5, 0.0, 1.0);
  // Samples past the picture's edge would make valleys that are not there.
  vec2 room = min(gl_FragCoord.xy, vec2(textureSize(normals, 0)) - gl_FragCoord.xy);
  if (line == 0.0 || min(room.x, room.y) < valley.x) return 0.0;
  // A valley between two surfaces is a true contour, and is drawn as one.
  ivec2 way = ivec2(round(1.42 * valley.x * across));
  vec2 a = placeAt(way), b = placeAt(-way);
  bool whole = a.y == place.y && b.y == place.y && abs(a.x + b.x - 2.0 * place.x) < 2.0 * lineStep;
  return whole ? line : 0.0;
}
