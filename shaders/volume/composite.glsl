// Front-to-back compositing. The table's opacities are those of one step. Loops test at their end: see extremum.glsl.
#include "blocks.glsl"
#include "cinematic.glsl"
#include "light.glsl"
#include "material.glsl"

uniform float opaque;

vec4 project(Ray ray) {
  Walk walk = walkOf(ray);
  vec4 sum = vec4(0.0);
#ifdef CINEMATIC
  mat4 layers = mat4(0.0);
  vec4 depths = vec4(0.0);
#endif
  float m = ray.first;
  float end = m - 1.0;
  do {
    // Lighting takes six more samples, so the search for the next visible one has its own loop.
    vec4 classified = vec4(0.0);
    do {
      if (m > end) end = leapToVisible(ray, walk, m);
      do {
        classified = m <= end ? materialAt(indexAt(ray, m)) : vec4(0.0);
      } while (++m <= end && classified.a == 0.0);
    } while (m <= ray.last && classified.a == 0.0);
#if defined(CINEMATIC)
    vec4 shares = filled(sum.a + (1.0 - sum.a) * classified.a) - filled(sum.a);
    layers += outerProduct(vec4(classified.rgb, 1.0), shares);
    depths += shares * (m - 1.0);
#elif defined(LIGHTING)
    classified.rgb = lit(ray, m - 1.0, classified.rgb);
#endif
    sum += (1.0 - sum.a) * classified.a * vec4(classified.rgb, 1.0);
  } while (m <= ray.last && sum.a < opaque);
#ifdef CINEMATIC
  sum.rgb = litLayers(ray, layers, depths);
#endif
  return sum;
}
