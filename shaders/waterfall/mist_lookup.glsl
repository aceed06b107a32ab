// Lays the mist before a pixel over its radiance.
#include "common/coarse.glsl"
#include "common/noise.glsl"

uniform usampler2D uMist;
uniform float uMistDeepest;

vec3 behindMist(vec3 radiance, vec2 uv, float depth) {
#if MIST
    depth = min(depth, uMistDeepest);
    Neighbours around = neighboursOf(uv, pixelNoise(uv * uRenderSize).xy);
    vec4 mist = vec4(0.0);
    float best = 0.0;
    int tried = 0;
    do {
        Cell cell = cellAt(uMist, neighbour(around, tried));
        float likeness = min(cell.depth, depth) / max(cell.depth, depth);
        // A rail that is too thin for any cell takes only its share of the mist behind it.
        mist = likeness > best ? cell.value * min(1.1 * depth / cell.depth, 1.0) : mist;
        best = max(best, likeness);
    } while (++tried < 4 && best < 1.0 - GOOD_MATCH);
    radiance = radiance * (1.0 - mist.a) + mist.rgb;
#endif
    return radiance;
}
