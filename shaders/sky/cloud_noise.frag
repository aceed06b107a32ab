// Noise that repeats at the texture's edges: a map of the weather, or two slices of billows.
#include "common/math.glsl"
#include "common/noise.glsl"

uniform vec2 uSlices;

noperspective in vec2 vUv;
out vec4 oNoise;

// Gradient noise (Perlin 2002), from about -1 to 1.
float swell(vec2 uv, vec2 cells, int salt) {
    vec2 place = uv * cells, corner = floor(place), f = place - corner;
    vec2 ease = f * f * f * (f * (6.0 * f - 15.0) + 10.0);
    float sum = 0.0;
    for (int i = 0; i < 4; ++i) {
        vec2 side = vec2(i & 1, i >> 1), weight = mix(1.0 - ease, ease, side);
        vec2 slope = hash3(ivec3(mod(corner + side + 0.5, cells), salt)).xy - 0.5;
        sum += weight.x * weight.y * dot(slope, f - side);
    }
    return 4.0 * sum;
}

float swells(vec2 uv, vec2 cells, int octaves, float gain, int salt) {
    float sum = 0.0, weight = 1.0;
    for (int i = 0; i < octaves; ++i, cells *= 2.0, weight *= gain) {
        sum += weight * swell(uv + 0.173 * float(i), cells, salt + i);
    }
    return sum;
}

// Round domes that meet in creases: 1 less the squared distance to the nearest of some scattered
// points (Worley 1996).
float domes(vec3 uvw, float cells) {
    vec3 place = uvw * cells, home = floor(place);
    float nearest = 1.0;
    for (int i = 0; i < 27; ++i) {
        vec3 cell = home + vec3(i % 3, i / 3 % 3, i / 9) - 1.0;
        vec3 offset = cell + hash3(ivec3(mod(cell + 0.5, cells)) + int(cells)) - place;
        nearest = min(nearest, dot(offset, offset));
    }
    return 1.0 - nearest;
}

// About 0 on average.
float billows(vec3 uvw) { return domes(uvw, 5.0) + 0.42 * domes(uvw, 12.0) - 1.0; }

void main() {
#if BILLOWS
    oNoise = vec4(billows(vec3(vUv, uSlices.x)), billows(vec3(vUv, uSlices.y)), 0.0, 0.0);
#else
    float cumulus = swells(vUv, vec2(14.0), 3, 0.55, 0) + 0.45 * swell(vUv, vec2(4.0), 10);
    vec2 bent = vUv + 0.035 * vec2(swells(vUv, vec2(4.0), 3, 0.4, 20), swells(vUv, vec2(4.0), 3, 0.4, 30));
    float fibres = swells(vec2(bent.x + bent.y, bent.y), vec2(5.0, 22.0), 5, 0.68, 40);
    oNoise = vec4(cumulus, fibres, swells(vUv, vec2(3.0, 5.0), 3, 0.5, 50), 0.0);
#endif
}
