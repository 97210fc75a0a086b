#include "../common/precision.glsl"
#include "depth-cues.glsl"
#include "lines.glsl"
#include "colour.glsl"
#ifdef INTERIOR_LINES
#include "suggestive-contours.glsl"
#endif
#ifdef INK
#include "ink.glsl"
#endif
#ifdef CUT_FACES
#include "cut-faces.glsl"
#endif

uniform sampler2D cumulative;
// Equalisation, the lightness as an exponent, and the darkest tone.
uniform vec3 contrast;
// Backlight, depth shadow, atmosphere, and the atmosphere's intensity.
uniform vec4 depthWeights;
// Silhouettes, feature lines, and their thinning with distance.
uniform vec3 lineWeights;
// Row 0: each object's style, opacity, fading and colour channel. Row 1: its colour. Row 2: its mark's shape and size,
// and the unit vector across the ruling of its cut faces.
uniform sampler2D objects;
// The background's grey.
uniform float ground;

#ifdef BEHIND_OTHERS
// What the layers in front take from white, and how much of this one they let through. That is negative behind ink,
// which needs white paper under it on any background.
uniform sampler2D inFront;
#endif
#ifdef TRANSPARENT
uniform sampler2D opaquePlaces;
#endif
#ifdef MAP
// An index into MAPS of core/illustration/shading.ts.
uniform int shownMap;
#endif

out vec4 result;

float equalised(float sum) {
  int bins = textureSize(cumulative, 0).x;
  float place = sum * float(bins);
  int bin = min(int(place), bins - 1);
  vec2 shares = texelFetch(cumulative, ivec2(bin, 0), 0).xy;
  float even = mix(sum, shares.x + shares.y * (place - float(bin)), contrast.x);
  return 1.0 - (1.0 - contrast.z) * pow(max(1.0 - even, 1e-20), contrast.y);
}

// Adds one layer of surfaces behind `sofar`.
vec4 shade(vec4 place, vec4 sofar) {
  vec4 normal = texelFetch(normals, ivec2(gl_FragCoord.xy), 0);
  vec4 object = texelFetch(objects, ivec2(place.y, 0), 0);
#if defined(INK) || defined(CUT_FACES)
  vec4 mark = texelFetch(objects, ivec2(place.y, 2), 0);
#endif
  float sum = weightedSum(place, normal);
  float even = equalised(sum);
  float unsharp = unsharpDepth(place.x);
  float distant = atmosphereMap(place.x);
  float thinness = (1.0 - lineWeights.z * distant) * (1.0 - 0.5 * object.z);
  vec2 lines = lineMaps(place.xy, thinness);
#ifdef INTERIOR_LINES
  float interior = suggestiveContour(place.xy, normal.z, 0.85 * lineWidth * thinness);
#else
  float interior = 0.0;
#endif
  // Interior lines are finer and fainter than true edges, so that none is taken for a crack.
  float line = max(lineWeights.x * lines.x, lineWeights.y * max(lines.y, 0.8 * interior));
  float hazy = depthWeights.z * distant;
  bool onCut = false;
#ifdef CUT_FACES
  onCut = isCutFace(place.y);
  if (onCut) {
    // It is pale and plainly lit, whatever the shading, and is no surface for a backlight to round off.
    even = 0.46 + 0.44 * lightMaps(normal).x + 0.18 * normal.z;
    unsharp = min(unsharp, 0.0);
    hazy *= 0.4;
    line = cutFaceLines(place.xy, mark.zw, even, object.y);
  }
#endif

  float local = min(even + depthWeights.x * max(unsharp, 0.0), 1.0) * (1.0 + depthWeights.y * min(unsharp, 0.0));
  float tone = mix(local, depthWeights.w, hazy);
  float combined = min(1.0 - line, tone);
#ifdef MAP
  vec3 lit = lightMaps(normal);
  vec2 form = formMaps(place);
  float maps[14] = float[](
    lit.x, lit.y, lit.z, form.x, form.y, sum, even,
    max(unsharp, 0.0), 1.0 + min(unsharp, 0.0), distant, 1.0 - lines.x, 1.0 - lines.y, 1.0 - interior, combined
  );
  return vec4(vec3(1.0 - maps[shownMap]), 0.0);
#else
  float kept = 1.0 - 0.7 * object.z;
  float opacity = object.y;
  float through = abs(sofar.a);
#ifdef INK
  if (object.x == 1.0 || object.x == 2.0) {
#ifdef PUBLISHED
    tone = combined;
    if (!onCut) line = 0.0;
#endif
    float coverage = clamp(through * opacity * kept * (1.0 - tone), 0.0, 1.0);
    float ink = onCut ? 0.0 : inkOf(place.x, normal.xyz, int(mark.x), mark.y, coverage);
    ink = max(ink, softness > 0.0 ? line * through : float(line * sqrt(through) > 0.25));
    return vec4(mix(sofar.rgb, vec3(1.0), ink), -through * (1.0 - opacity));
  }
#endif
  vec3 drawn = vec3(combined);
#ifdef COLOUR
  if (object.x == 3.0) {
    vec3 colour = texelFetch(objects, ivec2(place.y, 1), 0).rgb;
#ifdef PUBLISHED
    vec4 paint = colourOf(colour, int(object.w), combined);
    drawn = paint.rgb;
#else
    vec4 paint = colourOf(colour, int(object.w), local);
    drawn = mix(mix(paint.rgb, vec3(luminance(paint.rgb)), 0.4 * object.z), depthWeights.www, 0.85 * hazy);
    drawn *= mix(vec3(1.0), 0.3 * drawn * drawn, line);
#endif
    opacity *= paint.a;
  }
#endif
  // Outlines stay clear on a surface that is seen through.
  opacity = mix(opacity, sqrt(object.y), line);
  return vec4(sofar.rgb + through * opacity * (1.0 - mix(vec3(ground), drawn, kept)), sofar.a * (1.0 - opacity));
#endif
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 place = texelFetch(places, pixel, 0);
#if !defined(BEHIND_OTHERS) && !defined(TRANSPARENT)
  // The target already holds the background. A software driver stops here, where it would run through a branch.
  if (place.y == 0.0) discard;
#endif
#ifdef BEHIND_OTHERS
  result = texelFetch(inFront, pixel, 0);
#else
  result = vec4(0.0, 0.0, 0.0, 1.0);
#endif
#ifdef TRANSPARENT
  vec2 opaque = texelFetch(opaquePlaces, pixel, 0).xy;
  bool innerFace = isCutFace(opaque.y) && opaque.x < place.x + 1e-3 && opaque.y < place.y;
  if (opaque.y > 0.0 && (opaque.x < place.x || innerFace)) place.y = 0.0;
#endif
  if (place.y > 0.0) result = shade(place, result);
#ifndef TRANSPARENT
  result = vec4(clamp(1.0 - result.rgb - max(result.a, 0.0) * (1.0 - ground), 0.0, 1.0), 1.0);
#endif
}
