// The twin of main/reference/cinematic.ts. Places are voxel indices, and directions are in patient space.
#include "light.glsl"
#include "material.glsl"

#ifdef CINEMATIC
// Ambient, fill, key and specular.
uniform vec4 studio;
// Towards the key light, and the shininess.
uniform vec4 keyLight;
// Millimetres.
uniform float lift;
uniform float occlusionReach;
uniform float shadowReach;
// See lightFalloff in core/projection/cinematic.ts.
uniform vec2 falloff;
uniform float lean;
uniform float dark;
uniform mat3 indexToWorld;
// See packedRays in core/projection/cinematic.ts.
uniform vec4 lightRays[4 * (OCCLUSION_RAYS + SHADOW_RAYS)];

vec3 normalized(vec3 a) {
  float size = length(a);
  return size > 0.0 ? a / size : a;
}

bool isKept(vec3 place) {
  vec3 offset = indexToWorld * (place - centerIndex);
  return clamp(place, boxLow, boxHigh) == place &&
    dot(clipPlane.xyz, offset) + clipPlane.w <= 0.0 &&
    abs(dot(offset, forward)) <= halfSlab;
}

// The share of light that passes so many millimetres here.
float clearness(vec3 place, float millimetres) {
  float opacity = materialAt(place).a;
  return opacity > 0.0 ? pow(max(1.0 - opacity, 1e-30), millimetres / stepLength) : 1.0;
}

float visibility(vec3 origin, vec3 way, float phase, float steps, float reach) {
  vec3 whole = worldToIndex * way * reach;
  float passing = 1.0;
  float blocked = 0.0;
  float n = 0.0;
  do {
    float root = (n + phase) / steps;
    float along = root * root;
    vec3 place = origin + along * whole;
    float stopped = isKept(place) ? passing * (1.0 - clearness(place, reach * (2.0 * n + 1.0) / (steps * steps))) : 0.0;
    blocked += stopped * min(1.0, 2.0 - 2.0 * along);
    passing -= stopped;
  } while (++n < steps && passing >= dark);
  return 1.0 - blocked;
}

float openness(vec3 origin, vec3 normal, int layer) {
  vec2 sum = vec2(0.0);
  for (int n = 0; n < OCCLUSION_RAYS; n++) {
    vec4 ray = lightRays[layer * OCCLUSION_RAYS + n];
    float cosine = dot(ray.xyz, normal);
    vec3 way = cosine < 0.0 ? -ray.xyz : ray.xyz;
    sum += abs(cosine) * vec2(visibility(origin, way, ray.w, float(OCCLUSION_STEPS), occlusionReach), 1.0);
  }
  return sum.x / sum.y;
}

float keyShare(vec3 origin, int layer) {
  float sum = 0.0;
  for (int n = 0; n < SHADOW_RAYS; n++) {
    vec4 ray = lightRays[4 * OCCLUSION_RAYS + layer * SHADOW_RAYS + n];
    sum += visibility(origin, ray.xyz, ray.w, float(SHADOW_STEPS), shadowReach);
  }
  return sum / float(SHADOW_RAYS);
}

vec3 normalAt(vec3 place, vec3 direction) {
  vec3 uphill = normalized(gradientAt(place));
  vec3 reach = worldToIndex * uphill * lift;
  float above = 1.0 - clearness(place + reach, 1.0);
  float below = 1.0 - clearness(place - reach, 1.0);
  float edge = (below - above) / (below + above + 1e-3);
  vec3 outward = uphill * edge;
  return normalized(outward - direction * (2.0 * max(0.0, dot(outward, direction)) + lean * (1.0 - abs(edge))));
}

// How much of each of the four layers an opacity fills.
vec4 filled(float opacity) {
  return clamp(opacity - vec4(0.0, 0.25, 0.5, 0.75), 0.0, 0.25);
}

// A column is a layer's premultiplied colour. `depths` are the sums of the layers' samples' numbers, by their shares.
vec3 litLayers(Ray ray, mat4 colours, vec4 depths) {
  vec3 sum = vec3(0.0);
  vec3 halfway = normalize(keyLight.xyz - ray.direction);
  for (int layer = 0; layer < 4; layer++) {
    vec4 colour = colours[layer];
    if (colour.a <= 0.0) break;
    vec3 place = indexAt(ray, depths[layer] / colour.a);
    vec3 normal = normalAt(place, ray.direction);
    float around = studio.x - studio.y * dot(normal, ray.direction);
    float keyed = max(0.0, dot(normal, keyLight.xyz));
#ifdef SHADOWS
    vec3 origin = place + worldToIndex * normal * lift;
    around *= openness(origin, normal, layer);
    if (keyed > 0.0) keyed *= keyShare(origin, layer);
#endif
    float highlight = studio.w * pow(clamp(dot(normal, halfway), 1e-6, 1.0), keyLight.w);
    float strength = falloff.x + falloff.y * dot(indexToWorld * (place - centerIndex), forward);
    sum += strength * (colour.rgb * (around + keyed * studio.z) + colour.a * keyed * highlight);
  }
  return sum;
}
#endif
