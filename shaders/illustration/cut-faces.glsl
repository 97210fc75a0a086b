#include "lines.glsl"

// In pixels: where the picture's bottom left corner lies from the patient's origin, the distance between two ruled
// lines, and the width of a face's border.
uniform vec4 ruling;

// A cut face as a draughtsman shows it: ruled with straight lines, thick and thin in turn, inside a heavy border.
// Nothing on a surface looks like that. The lines swell in the shade, which shapes the window's wall in ink. A face
// that is seen through has fewer.
float cutFaceLines(vec2 place, vec2 across, float tone, float opacity) {
  float border = 0.0;
  for (int n = 0; n < 8; n++) {
    float angle = 0.7853982 * float(n);
    vec2 other = placeAt(ivec2(round(ruling.w * vec2(cos(angle), sin(angle)))));
    // What merely passes in front has an outline of its own.
    bool inFront = other.y > 0.0 && other.x < place.x - 4.0 * lineStep;
    // Two faces share their border.
    bool theirs = isCutFace(other.y) && other.y < place.y && abs(other.x - place.x) < 4.0 * lineStep;
    if (other.y != place.y && !inFront && !theirs) border = 1.0;
  }
  float spacing = opacity > 0.6 ? ruling.z : 3.0 * ruling.z;
  float line = dot(gl_FragCoord.xy + ruling.xy, across) / spacing;
  float width = max(ruling.z * (mod(round(line), 2.0) == 0.0 ? 0.24 : 0.1) * opacity * clamp(1.7 - 5.0 * (tone - 0.72), 0.8, 2.2), 1.0);
  return max(border, 0.55 * clamp(0.5 * width - spacing * abs(line - round(line)) + 0.5, 0.0, 1.0));
}
