#include "../common/precision.glsl"

// As in geometry.vert.glsl.
uniform mat3 toView;
uniform vec3 center;
uniform vec3 clipScale;
uniform vec3 clipShift;

in vec3 position;

out float depth;

void main() {
  vec3 view = toView * (position - center);
  gl_Position = vec4(view * clipScale + clipShift, 1.0);
  depth = -view.z;
}
