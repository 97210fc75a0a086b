// Writes one layer of the G-buffer, which lighting.glsl describes.
layout(location = 0) out vec4 placeOut;
layout(location = 1) out vec4 normalOut;
#if defined(STROKE_FIELDS) || defined(STROKE_AXES)
layout(location = 2) out vec4 strokeOut;
#endif

#ifdef PEEL
uniform sampler2D layerInFront;

// Whether a fragment is in an earlier layer. Where two objects share a surface, their numbers order them.
bool isPeeled(float depth, float object) {
  vec2 front = texelFetch(layerInFront, ivec2(gl_FragCoord.xy), 0).xy;
  return front.y == 0.0 || !(depth > front.x + 1e-3 || (depth > front.x - 1e-3 && object > front.y));
}
#endif
