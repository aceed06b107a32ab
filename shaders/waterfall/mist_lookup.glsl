// Lays the mist before a pixel over its radiance, and colours the bows.
#include "common/camera.glsl"
#include "common/math.glsl"
#include "common/noise.glsl"
#include "waterfall/rainbow.glsl"

uniform sampler2D uMist;        // Radiance and opacity.
uniform sampler2D uMistDepths;  // Depth, the bows' strength, and the widest gap to a neighbour.
uniform vec2 uMistCells;
uniform float uMistDeepest;
uniform vec3 uAntisolar;
uniform vec3 uBowIrradiance;

vec3 behindMist(vec3 radiance, vec2 uv, float depth) {
#if MIST
    const float SAME_SURFACE = 0.15;  // As a share of the depth.
    depth = min(depth, uMistDeepest);
    // Of the four cells around, one is drawn by lot; the others only if it is on another surface.
    vec2 place = uv * uMistCells - 0.5, corner = floor(place);
    vec2 first = step(1.0 - (place - corner), pixelNoise(uv * uRenderSize).xy), chosen = uv;
    vec3 cell = vec3(depth, 0.0, 0.0);
    float best = 0.0;
    int tried = 0;
    do {
        vec2 at = (corner + abs(first - vec2(tried & 1, tried >> 1)) + 0.5) / uMistCells;
        vec3 other = textureLod(uMistDepths, at, 0.0).xyz;
        float likeness = min(other.x, depth) / max(other.x, depth);
        cell = likeness > best ? other : cell;
        chosen = likeness > best ? at : chosen;
        best = max(best, likeness);
    } while (++tried < 4 && best < 1.0 - SAME_SURFACE);
    vec4 mist = textureLod(uMist, cell.z < SAME_SURFACE ? uv : chosen, 0.0);

    float cosine = dot(normalize(rayThrough(uv)), uAntisolar);
    mist.rgb += uBowIrradiance * rainbowAt(cosine) * (onBows(cosine) * cell.y);
    // A rail that is too thin for any cell takes only its share of the mist behind it.
    mist *= min((1.0 + SAME_SURFACE) * depth / cell.x, 1.0);
    radiance = radiance * (1.0 - mist.a) + mist.rgb;
#endif
    return radiance;
}
