// The twin of main/reference/ray-cast.ts. It writes a value and its coverage, or premultiplied HDR colour.
#include "../common/precision.glsl"

// Each is the `rayCasterCode` of a record in core/projection/modes.
#define SLICE 0
#define MIP 1
#define MINIP 2
#define XRAY 3
#define DMIP 4
#define LMIP 5
#define ISO 6
#define DVR 7

// A file is included once, wherever it is first named, so what the modes share comes before the choice.
#include "blocks.glsl"
#include "classify.glsl"
#include "depth-weight.glsl"
#include "light.glsl"

#if MODE == DVR
#include "composite.glsl"
#elif MODE == ISO
#include "isosurface.glsl"
#elif defined(COLOUR)
#include "classified-maximum.glsl"
#elif MODE == LMIP
#include "local-maximum.glsl"
#elif MODE == SLICE || MODE == XRAY
#include "mean.glsl"
#else
#include "extremum.glsl"
#endif

// What a ray gives that misses the volume.
uniform vec4 miss;
// See solid/solid.frag.glsl.
uniform sampler2D solids;
uniform float depthReach;

in vec2 place;
out vec4 result;

void main() {
  Ray ray = rayAt(place);
#ifdef SOLIDS
  vec4 solid = texelFetch(solids, ivec2(gl_FragCoord.xy), 0);
  if (solid.a > 0.0) ray.last = min(ray.last, floor((solid.a - depthReach) / (stepLength * dot(ray.direction, forward))));
#endif
  result = ray.last < ray.first ? miss : project(ray);
#ifdef SOLIDS
  if (solid.a > 0.0) result += (1.0 - result.a) * vec4(solid.rgb, 1.0);
#endif
#if defined(CUT) && MODE == MINIP
  if (result.r == NOTHING) result = miss;
#endif
}
