// Direct light on water and wet sand: the GGX highlights (glitter) of the sun and the point lights.
// The ripples break up a shadow's edge, so one tap of each shadow map is enough.
#include "lighting/brdf.glsl"
#include "ocean/water.glsl"
#include "shadows/cube.glsl"

struct WaterLighting {
    vec3 radiance;    // The specular highlights.
    vec3 irradiance;  // The light that falls on diffuse foam.
};

void addLight(inout WaterLighting sum, vec3 normal, vec3 toEye, float variance, vec3 toLight,
              vec3 irradiance, float tanLightRadius) {
    float nDotL = saturate(dot(normal, toLight));
    vec3 h = toEye + toLight;
    h *= inversesqrt(dot(h, h) + EPSILON);
    // GGX's alpha squared is the variance of the slopes; the light's own size adds to it.
    float alpha = sqrt(min(variance + square(0.35 * tanLightRadius), 1.0));
    float DV = distributionGgx(saturate(dot(normal, h)), alpha) *
                 visibilitySmith(max(dot(normal, toEye), 0.01 + 0.1 * alpha), nDotL, alpha);
    sum.radiance += irradiance * (DV * nDotL * fresnelSchlick(vec3(0.02), 1.0, saturate(dot(toLight, h))).x);
    sum.irradiance += irradiance * (0.85 * nDotL + 0.15 * saturate(10.0 * toLight.y));
}

WaterLighting waterLightingAt(vec3 position, vec3 normal, vec3 toEye, float variance, vec2 noise) {
    WaterLighting sum = WaterLighting(vec3(0.0), vec3(0.0));
    vec3 shadowPoint = position + vec3(noise.x - 0.5, 0.6, noise.y - 0.5) * 0.08;
#if SUN
    vec3 sun = uSunIrradiance;
#if SUN_SHADOWS
    sun *= sunVisibility(shadowPoint);
#endif
    addLight(sum, normal, toEye, variance, uSunDirection, sun, uSunTanRadius);
#endif
#if SHADOWED_LIGHTS || SHADOWLESS_LIGHTS
    Cluster cluster = clusterAt(gl_FragCoord.xy / uRenderSize, depthOf(position));
    FOR_RANGE(entry, cluster.first, cluster.end) {
        Light light = lightAt(entry);
        vec3 toLight = light.position - position;
        float distanceSquared = dot(toLight, toLight) + EPSILON;
        float weight = attenuation(light, toLight, distanceSquared);
#if SHADOWED_LIGHTS
        weight *= entry < cluster.shadowedEnd ? cubeVisibility(light, shadowPoint) : 1.0;
#endif
        float inverseDistance = inversesqrt(distanceSquared);
        addLight(sum, normal, toEye, variance, toLight * inverseDistance, light.intensity * weight,
                 light.radius * inverseDistance);
    } END_RANGE(entry)
#endif
    return sum;
}
