#include "lighting.glsl"

uniform sampler2D blurredDepth;
uniform float blurStride;
// The difference in depth that gives half of the full backlight or shadow, in millimetres.
uniform float halfContrast;
// The sum of all the blur's weights where the background is dark, and 0 on white paper, which takes no part.
uniform float darkWeight;
// Where the atmosphere starts, one over its length, and its exponent.
uniform vec3 haze;

// blur(D) − D, squeezed into −1 to 1: backlight where it is positive, and depth shadow where it is negative.
float unsharpDepth(float depth) {
  // Each blurred texel is centred on the pixel that it sampled.
  vec2 at = (gl_FragCoord.xy - floor(0.5 * blurStride) - 0.5) / blurStride + 0.5;
#ifdef FLOAT_LINEAR
  vec2 sums = textureLod(blurredDepth, at / vec2(textureSize(blurredDepth, 0)), 0.0).xy;
#else
  vec2 corner = floor(at - 0.5);
  vec2 sums = vec2(0.0);
  for (int n = 0; n < 4; n++) {
    vec2 texel = corner + vec2(n & 1, n >> 1);
    vec2 shares = 1.0 - abs(at - 0.5 - texel);
    sums += shares.x * shares.y * texelFetch(blurredDepth, clamp(ivec2(texel), ivec2(0), textureSize(blurredDepth, 0) - 1), 0).xy;
  }
#endif
  // A dark background stands a fixed way behind each pixel, so that every rim against it is lit alike.
  float open = max(darkWeight - sums.y, 0.0);
  // The small term calms a thin part that the blur's samples have missed.
  float difference = (sums.x - depth * sums.y + 11.0 * halfContrast * open) / (sums.y + open + 0.05);
  return difference / (abs(difference) + halfContrast);
}

float atmosphereMap(float depth) {
  return pow(clamp((depth - haze.x) * haze.y, 1e-20, 1.0), haze.z);
}
