#include "marks.glsl"

uniform float strokeSpacing;

// The thinnest stroke, as a share of the spacing. Lighter tones get fewer strokes.
const float PEN = 0.22;

const float A = 0.5257311;
const float B = 0.8506508;
const float C = 0.5773503;
const float D = 0.3568221;
const float E = 0.9341724;
// Through the corners and the faces of an icosahedron.
const vec3 AXES[16] = vec3[](
  vec3(0, A, B), vec3(0, -A, B), vec3(A, B, 0), vec3(-A, B, 0), vec3(B, 0, A), vec3(B, 0, -A),
  vec3(C, C, C), vec3(-C, C, C), vec3(C, -C, C), vec3(C, C, -C),
  vec3(D, 0, E), vec3(-D, 0, E), vec3(0, E, D), vec3(0, E, -D), vec3(E, D, 0), vec3(E, -D, 0)
);

// Strokes where planes across `axis` cut the surface. The planes are a power of two apart, and every other one comes
// in or goes as the zoom, the slope or the tone asks; so no stroke ever moves.
float planeCuts(vec3 point, vec3 normal, vec3 toViewer, vec3 axis, float coverage) {
  float facing = max(dot(normal, toViewer), 0.4);
  vec3 rise = axis - normal * dot(axis, toViewer) / facing;
  float slope = max(length(rise - toViewer * dot(rise, toViewer)), 0.3);
  float period = slope * strokeSpacing * max(1.0, PEN / max(coverage, 0.01));
  float finer = exp2(floor(log2(period)));
  float line = dot(point, axis) / finer;
  float even = 2.0 * round(0.5 * line);
  float odd = 2.0 * floor(0.5 * line) + 1.0;
  float oddShare = 2.0 * finer / period - 1.0;
  // A missing stroke would be a white scratch in the dark, so there all the odd ones thin together.
  float oddWidth = mix(grown(oddShare, fract(odd * 0.309017)), oddShare, smoothstep(0.15, 0.35, coverage));
  float width = 0.5 * coverage * period / finer;
  float inside = max(width - abs(line - even), oddWidth > 0.0 ? width * oddWidth - abs(line - odd) : -1e9);
  return coverage > 0.01 ? inked(inside * finer / slope) : 0.0;
}

// Strokes run round the direction of least bending, taken as the nearest of sixteen fixed ones. Near a change of axis
// two sets overlap and taper off, and dark tones get a set across.
float straightStrokes(vec3 point, vec3 normal, vec3 toViewer, vec3 wanted, float coverage) {
  vec4 best = vec4(0.0);
  vec4 second = vec4(0.0);
  for (int n = 0; n < 16; n++) {
    vec4 candidate = vec4(AXES[n], abs(dot(AXES[n], wanted)));
    if (candidate.w > second.w) second = candidate.w > best.w ? best : candidate;
    if (candidate.w > best.w) best = candidate;
  }
  float along = max(min(coverage, 0.42), 1.0 - sqrt(1.0 - coverage));
  float first = along * (0.5 + 0.5 * smoothstep(0.0, 0.012, best.w - second.w));
  vec3 across = normalize(0.5 * best.xyz + normalize(cross(best.xyz, vec3(0.1, 0.99, 0.1))));
  float ink = planeCuts(point, normal, toViewer, best.xyz, first);
  ink = max(ink, planeCuts(point, normal, toViewer, second.xyz, (along - first) / (1.001 - first)));
  ink = max(ink, planeCuts(point, normal, toViewer, across, (coverage - along) / (1.001 - along)));
  return coverage > 0.99 ? 1.0 : ink;
}
