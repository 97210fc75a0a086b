#include "marks.glsl"

// The spacing of strokes, in steps of a third of an octave, so that they stay where they are while the zoom changes a little.
uniform float steppedSpacing;
// Up to this coverage the paper stays blank.
uniform float highlights;

// The thinnest whole stroke, as a share of the spacing. Lighter tones get fewer strokes.
const float NIB = 0.2;

// Two numbers from 0 to 1 that belong to a stroke.
vec2 chanceOf(float stroke) {
  uint bits = uint(int(stroke * 16.0)) * 0x9e3779b1u;
  bits = (bits ^ (bits >> 15)) * 0x85ebca6bu;
  return vec2(bits >> 16, (bits ^ (bits >> 13)) & 0xffffu) / 65536.0;
}

// What a stroke's width is multiplied by. It runs out to a point before the highlight, each at a tone of its own. As far
// as it is `broken`, it falls into spindles that hold the same ink; `along` counts those.
float taper(vec2 chance, float tone, float along, float broken) {
  float start = highlights * (1.0 + 0.5 * chance.x);
  float place = (2.0 * fract(along + chance.y) - 1.0) / 0.72;
  float spindle = max(1.0 - place * place, 0.0) / 0.48;
  return clamp((tone - start) / (0.5 * highlights + 1e-4), 0.0, 1.0) * mix(1.0, spindle, broken);
}

// Strokes on the level lines of a stroke field, whose `slope` is measured on the screen. Every other one runs out where
// they would crowd or the tone is light, and more come in where they spread. The rest make up for it in width.
float levelLines(float value, float slope, float spacing, float coverage, float tone, float along, float broken) {
  if (coverage < 0.005) return 0.0;
  slope = max(slope, 0.1);
  float level = log2(slope * clamp(NIB / coverage, 1.0, 2.0));
  float finer = exp2(floor(level));
  float line = value / (finer * spacing);
  float even = 2.0 * round(0.5 * line);
  float odd = 2.0 * floor(0.5 * line) + 1.0;
  vec2 evenChance = chanceOf(even * finer);
  vec2 oddChance = chanceOf(odd * finer);
  float fading = fract(level);
  float width = coverage / (2.0 - smoothstep(0.3, 0.85, fading));
  float evenWidth = width * taper(evenChance, tone, along, broken);
  float oddWidth = width * taper(oddChance, tone, along, broken) * (1.0 - smoothstep(0.35, 0.8, fading + 0.25 * (oddChance.x - 0.5)));
  float inside = max(evenWidth > 0.0 ? evenWidth - abs(line - even) : -1e9, oddWidth > 0.0 ? oddWidth - abs(line - odd) : -1e9);
  return inked(inside * finer * spacing / slope);
}

// `fields` holds the values of the round and of the slanted field, and their slopes.
float strokes(vec4 fields, int shape, float size, float coverage) {
  float spacing = size * steppedSpacing;
  if (shape == DASHES) fields = fields.yxwz;
  float along = fields.y / spacing;
  if (shape == WAVES) fields.x += 0.34 * spacing * sin(1.9 * along);
  // Where a field levels off, its strokes would close into a knot like a lesion. The other field's take over there.
  float share = shape == CROSSED ? 1.0 - sqrt(1.0 - coverage) : coverage * smoothstep(0.25, 0.65, fields.z / min(fields.w + 1e-3, 1.0));
  float broken = shape == DASHES ? 1.0 - smoothstep(0.3, 0.7, coverage) : 0.0;
  float ink = max(
    levelLines(fields.x, fields.z, spacing, share, coverage, along / 2.6, broken),
    levelLines(fields.y, fields.w, spacing, (coverage - share) / (1.001 - share), coverage, fields.x / spacing / 2.6, broken)
  );
  return coverage > 0.99 ? 1.0 : ink;
}
