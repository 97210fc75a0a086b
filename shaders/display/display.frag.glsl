// The last pass of every volume view: values or HDR colour to the screen. Defines: FIRST_KIND, SECOND_KIND, COMBINE and VOI_TABLES.
#include "../common/precision.glsl"
#include "layer.glsl"

#define SINGLE 0
#define FUSION 1
#define WIPE 2
#define DIFFERENCE 3
#define CHECKERBOARD 4

uniform Layer first;
uniform sampler2D firstTexels;
uniform sampler2D firstTable;
uniform Layer second;
uniform sampler2D secondTexels;
uniform sampler2D secondTable;
// The fusion's opacity, or the wipe's place.
uniform float amount;
// A checkerboard's size and offset, in squares.
uniform vec4 squares;
uniform vec3 brighterColour;
uniform vec3 darkerColour;

in vec2 place;
out vec4 screen;

void main() {
  Shade a = shade(first, FIRST_KIND, firstTable, texelOf(first, firstTexels, place));
  vec3 colour = a.colour * a.coverage;
#if COMBINE != SINGLE
  Shade b = shade(second, SECOND_KIND, secondTable, texelOf(second, secondTexels, place));
#endif
#if COMBINE == FUSION
  colour = mix(colour, b.colour, amount * b.coverage);
#elif COMBINE == WIPE
  colour = place.x < amount ? b.colour * b.coverage : colour;
#elif COMBINE == CHECKERBOARD
  // Where the second has nothing its squares are black: the first showing through would look like a perfect fit.
  vec2 square = floor(place * squares.xy + squares.zw);
  colour = mod(square.x + square.y, 2.0) > 0.5 ? b.colour * b.coverage : colour;
#elif COMBINE == DIFFERENCE
  float difference = (a.grey - b.grey) * a.coverage;
  colour = abs(difference) * (difference > 0.0 ? brighterColour : darkerColour);
#endif
  screen = vec4(colour, 1.0);
}
