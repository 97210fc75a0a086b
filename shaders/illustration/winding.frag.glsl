#include "../common/precision.glsl"
#include "clip.glsl"

in float depth;

out vec4 winding;

// Summed over a closed mesh: how much more often the line of sight leaves it than enters it, behind the cut. That is 0
// unless the cut lies in the solid, however many cavities and parts there are.
void main() {
  winding = vec4(depth < frontCut().depth ? 0.0 : gl_FrontFacing ? -1.0 : 1.0);
}
