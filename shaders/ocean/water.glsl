// What water does to the light that passes through it.
#include "common/camera.glsl"
#include "common/surface.glsl"
#include "lighting/lights.glsl"
#include "ocean/fresnel.glsl"
#include "shadows/cascades.glsl"
#include "sky/environment.glsl"

// Ripples and reflections move without their depth, so they keep a shorter history.
const float WATER_RESTLESSNESS = 0.3;

uniform vec3 uAbsorption;
uniform vec3 uWaterColor;
uniform float uCaustics;
uniform sampler2D uCausticWeb;
uniform float uCausticBlend;

const vec3 UP = vec3(0.0, 1.0, 0.0);

vec3 sunlight() { return SUN != 0 ? uSunIrradiance : vec3(0.0); }

// Towards the sun, as seen from under a level surface.
vec3 sunFromBelow() {
    vec2 across = uSunDirection.xz / WATER_INDEX;
    return vec3(across.x, sqrt(1.0 - dot(across, across)), across.y);
}

// The radiance of a white, level surface in the open.
vec3 lightFromAbove() { return uSkyOnLevel + sunlight() * (max(uSunDirection.y, 0.0) / PI); }

// The web under the ripples, around 1, for a pixel that is 2^level metres wide; see caustics.h.
float causticWeb(vec2 xz, float level) {
    const float SIDE = 3.6, TEXELS = 256.0, BRIGHTEST = 8.0;
    vec2 frames = textureLod(uCausticWeb, xz / SIDE, level + log2(TEXELS / SIDE)).rg;
    return BRIGHTEST * mix(frames.x, frames.y, uCausticBlend);
}

// Where the sunlight that reaches a point, `depth` metres down, came through the surface.
vec2 entryOf(vec3 position, float depth) {
    vec3 sun = sunFromBelow();
    return position.xz + sun.xz * (depth / sun.y);
}

// The radiance of a surface `depth` metres down, from the one that it was given as if it were dry.
vec3 underCaustics(vec3 radiance, Surface bed, vec3 position, float depth) {
#if CAUSTICS
    // What the sky does not account for is the sun's, so shadows get no caustics.
    float sunShare = saturate(1.0 - 1.2 * luminance(bed.albedo * uSkyOnLevel) / (luminance(radiance) + EPSILON));
    vec2 entry = entryOf(position, depth);
    entry += 0.5 * vec2(sine(0.71 * entry.y + 0.23 * entry.x), sine(0.53 * entry.x + 0.23 * entry.y));  // Hides the tiling.
    float width = max(2.0 * bed.depth * uPixelAngle, 0.005 * depth);
    // The web needs some depth to come into focus.
    float focus = min(uCaustics * saturate(0.05 + 1.3 * depth), 1.3) * saturate(5.0 * uSunDirection.y);
    radiance *= max(1.0 + sunShare * focus * (causticWeb(entry, log2(width + EPSILON)) - 1.0), 0.0);
#endif
    return radiance;
}

// Where a point is in the picture, from 0 to 1.
vec2 projected(mat4 viewProjection, vec3 position) {
    vec4 clip = viewProjection * vec4(position, 1.0);
    return clip.xy * (0.5 / max(clip.w, EPSILON)) + 0.5;
}

// Water between the grains traps light, so that a wet surface keeps only this much of its own.
const vec3 WET_SHADE = vec3(0.56, 0.53, 0.5);

// The inverse of linearDepth.
float storedDepth(float depth) {
    return (1.0 / uDepthRange.x - 1.0 / depth) / (1.0 / uDepthRange.x - 1.0 / uDepthRange.y);
}
