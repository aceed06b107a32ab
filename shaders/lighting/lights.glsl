// Clustered shading (Olsson et al. 2012). The view frustum is divided into screen tiles and depth
// slices, and the CPU lists the point lights that reach each such cluster. A pixel finds its
// cluster from its uv and depth, and loops over that list alone.
#include "common/data_texture.glsl"
#include "common/loops.glsl"
#include "common/math.glsl"

// One texel for each cluster, and then LIGHT_TEXELS for each light. They share a texture as samplers are
// scarce.
uniform usampler2D uLightData;
uniform usampler2D uClusterLights;
uniform vec3 uSunDirection;
uniform vec3 uSunIrradiance;

struct Light {
    vec3 position;
    float range;
    vec3 intensity;
    float radius;
    float cube;  // Its layer of the shadow cubemaps, if it casts shadows.
#ifdef AIMED_LIGHTS
    // Only a scene with a spot or a rect has these.
    vec3 direction;
    vec2 cone;       // The cosines from its axis at which it is dark, and at which it is full.
    // From a rect's centre to two of its edges. A narrow spot keeps the axes of its cubemap here.
    vec3 halfWidth;
    vec3 halfHeight;
    float zoom;      // How much that cubemap is magnified, or 0; it is -1 for a rect.
#endif
};

#ifdef AIMED_LIGHTS
const int LIGHT_TEXELS = 5;
#else
const int LIGHT_TEXELS = 2;
#endif

#ifdef RECT_LIGHTS
bool isRect(Light light) { return light.zoom < 0.0; }
#else
bool isRect(Light light) { return false; }
#endif

// Entries `first` to `end` of uClusterLights; those before `shadowedEnd` have a cubemap.
struct Cluster {
    int first;
    int shadowedEnd;
    int end;
    uint shadowed;  // Those shadowed lights again, as a bit mask of their indices.
};

Cluster clusterInSlice(vec2 uv, int slice) {
    ivec2 tile = clamp(ivec2(uv * vec2(LIGHT_CLUSTERS.xy)), ivec2(0), LIGHT_CLUSTERS.xy - 1);
    ivec4 entry = ivec4(fetchData(uLightData, tile.x + LIGHT_CLUSTERS.x * (tile.y + LIGHT_CLUSTERS.y * slice)));
    return Cluster(entry.x, entry.y, entry.z, uint(entry.w));
}

Cluster clusterAt(vec2 uv, float depth) {
    // A float's exponent and first two bits of mantissa: four slices for each doubling, from 1 m.
    int slice = (floatBitsToInt(depth) - floatBitsToInt(1.0)) >> 21;
    return clusterInSlice(uv, clamp(slice, 0, LIGHT_CLUSTERS.z - 1));
}

// Every light that touches the pixel's ray, at any depth.
Cluster clusterAlong(vec2 uv) { return clusterInSlice(uv, LIGHT_CLUSTERS.z); }

// Shadowed lights come first, so a light's index is also its cubemap's.
Light fetchLight(int index) {
    int first = LIGHT_CLUSTERS.x * LIGHT_CLUSTERS.y * (LIGHT_CLUSTERS.z + 1) + LIGHT_TEXELS * index;
    vec4 positionAndRange = uintBitsToFloat(fetchData(uLightData, first));
    vec4 intensityAndRadius = uintBitsToFloat(fetchData(uLightData, first + 1));
    Light light;
    light.position = positionAndRange.xyz;
    light.range = positionAndRange.w;
    light.intensity = intensityAndRadius.rgb;
    light.radius = intensityAndRadius.w;
    light.cube = float(index);
#ifdef AIMED_LIGHTS
    vec4 directionAndOuter = uintBitsToFloat(fetchData(uLightData, first + 2));
    vec4 widthAndInner = uintBitsToFloat(fetchData(uLightData, first + 3));
    vec4 heightAndZoom = uintBitsToFloat(fetchData(uLightData, first + 4));
    light.direction = directionAndOuter.xyz;
    light.cone = vec2(directionAndOuter.w, widthAndInner.w);
    light.halfWidth = widthAndInner.xyz;
    light.halfHeight = heightAndZoom.xyz;
    light.zoom = heightAndZoom.w;
#endif
    return light;
}

int lightIndexAt(int entry) { return int(fetchData(uClusterLights, entry).r); }
Light lightAt(int entry) { return fetchLight(lightIndexAt(entry)); }

// Takes a light smoothly to zero at its range (Karis 2013).
float rangeWindow(Light light, float distanceSquared) {
    return square(saturate(1.0 - square(distanceSquared * (1.0 / square(light.range)))));
}

// The share of a light's intensity that arrives as irradiance at a point from which it lies at
// `toLight`: the inverse-square law, constant inside the light's sphere, times a spot's cone. A
// rect counts as a disc of the same area here; lighting/rect_light.glsl is exact on surfaces.
float attenuation(Light light, vec3 toLight, float distanceSquared) {
    float share = rangeWindow(light, distanceSquared);
#ifdef AIMED_LIGHTS
    float cosine = -dot(light.direction, toLight) * inversesqrt(dot(toLight, toLight) + 1e-12);
    if (isRect(light)) return share * max(cosine, 0.0) / (distanceSquared + square(light.radius));
    share *= smoothstep(light.cone.x, light.cone.y, cosine);
#endif
    return share / max(distanceSquared, max(square(light.radius), 1e-4));
}
