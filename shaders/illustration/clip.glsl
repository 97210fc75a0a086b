// What the cuts leave of this pixel's line of sight. See core/illustration/clip.ts, whose frame and names these are.

// The picture's bottom left corner as x and y, and a pixel's size.
uniform vec3 pixelToView;
#if PLANES > 0
uniform vec4 planes[PLANES];
#endif
#ifdef FUNNEL
uniform vec3 funnelCenter;
uniform vec2 funnelAxis;
uniform vec2 funnelRadii;
// The wall's steepness, and the clearance behind the focus.
uniform vec2 funnelShape;
uniform sampler2D focusPlaces;
#endif

const float FAR = 1e30;

struct Cut {
  float depth;
  // Towards what is removed, with z to the viewer.
  vec3 normal;
  // From 1: the window's floor, its wall, and then the planes.
  int number;
};

vec3 placeOnScreen() {
  return vec3(pixelToView.xy + pixelToView.z * gl_FragCoord.xy, 1.0);
}

// Where what is kept begins.
Cut frontCut() {
  vec3 here = placeOnScreen();
  Cut cut = Cut(-FAR, vec3(0.0, 0.0, 1.0), 1);
#ifdef FUNNEL
  mat2 fromAxes = mat2(funnelAxis, -funnelAxis.y, funnelAxis.x);
  vec2 scaled = (here.xy - funnelCenter.xy) * fromAxes / funnelRadii;
  float radius = length(scaled);
  cut.depth = funnelCenter.z;
  if (radius > 1.0) {
    vec2 outward = scaled / funnelRadii;
    cut.depth -= funnelShape.x * radius * (radius - 1.0) / length(outward);
    cut = Cut(cut.depth, normalize(vec3(-funnelShape.x * (fromAxes * normalize(outward)), 1.0)), 2);
  }
  vec2 focus = texelFetch(focusPlaces, ivec2(gl_FragCoord.xy), 0).xy;
  if (focus.y > 0.0) cut.depth = max(cut.depth, focus.x + funnelShape.y);
#endif
#if PLANES > 0
  for (int n = 0; n < PLANES; n++) {
    vec4 plane = planes[n];
    float depth = dot(plane.xyw, here) / max(-plane.z, 1e-9);
    if (plane.z <= 0.0 && depth > cut.depth) cut = Cut(depth, vec3(plane.xy, -plane.z), n + 3);
  }
#endif
  return cut;
}

// The depth at which it ends.
float backCut() {
  float depth = FAR;
#if PLANES > 0
  for (int n = 0; n < PLANES; n++) {
    if (planes[n].z > 0.0) depth = min(depth, -dot(planes[n].xyw, placeOnScreen()) / max(planes[n].z, 1e-9));
  }
#endif
  return depth;
}
