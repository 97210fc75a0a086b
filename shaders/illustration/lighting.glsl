// The G-buffer. `places` holds depth in millimetres behind the camera's centre, the object's number (0 on the paper),
// and the sum and the size of the curvatures. `normals` holds the normal in view space and the raking light's slope.
uniform sampler2D places;
uniform sampler2D normals;

// In view space.
uniform vec3 light;
uniform float toon;
// Each divided by the sum of all five.
uniform vec3 lightWeights;
uniform vec2 formWeights;

// On a cut face, the object's number has a fraction that tells the cuts apart.
bool isCutFace(float object) {
  return fract(object) > 0.0;
}

// Main light with reflected light, plateau light and raking light.
vec3 lightMaps(vec4 normal) {
  return vec3(0.5 + 0.5 * dot(normal.xyz, light), max(normal.z, 0.0), 0.5 + 0.5 * clamp(toon * normal.w, -1.0, 1.0));
}

// Surface shape and curvature.
vec2 formMaps(vec4 place) {
  return vec2(0.5 + 0.5 * place.z / (1.0 + abs(place.z)), 1.0 / (1.0 + place.w * place.w));
}

float weightedSum(vec4 place, vec4 normal) {
  return clamp(dot(lightMaps(normal), lightWeights) + dot(formMaps(place), formWeights), 0.0, 1.0);
}
