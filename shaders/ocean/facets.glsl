// The shape of the surface within a pixel.
#include "common/camera.glsl"
#include "common/noise.glsl"
#include "ocean/foam.glsl"
#include "ocean/shore.glsl"
#include "ocean/waves.glsl"

uniform sampler2DArray uSlopes;  // Along X and Z, and the whitecaps.
uniform vec4 uBands[CASCADES];   // Variance of slope, log2 of the shortest wave, and 1 / octaves.
uniform float uRoughness;
uniform sampler2D uPoints;

struct Facets {
    vec2 rest;
    vec3 offset;      // From the eye.
    float viewDepth;  // Negative from below.
    float level;      // Log2 of the pixel's width on the water, in metres.
    float gust;
    Shore shore;
    vec4 gains;  // Of each cascade's slopes.
    vec2 slope;
    float variance;  // Of the slopes that are too fine for the pixel.
    float whitecap;
};

#if TROCHOIDS
uniform vec4 uLagCosines[TROCHOIDS];  // Of the angle that each wave has turned since four instants.
uniform vec4 uLagSines[TROCHOIDS];
uniform vec2 uBreaking;  // 1 / deviation of the crowding, and the deviations at which crests break.
uniform float uRipples;
uniform vec2 uRippleScroll;
uniform vec2 uDownwind;

// A layer of the normal map, which scrolls downwind.
vec2 ripplesAt(vec2 rest, float side, vec2 turn, float scroll, float level) {
    vec2 uv = rotated(rest, turn * vec2(1.0, -1.0)) / side - vec2(scroll, 0.0);
    return rotated(patternAt(uv, side, level).zw * 2.0 - 1.0, turn);
}

void addWaves(inout Facets facets, float level) {
    float width = exp2(facets.level), gain = facets.gains.x;
    vec2 rise = vec2(0.0);
    mat2 stretch = mat2(1.0);
    vec4 crowding = vec4(0.0);
    for (int i = 0; i < TROCHOIDS; ++i) {
        vec4 wave = uTrochoids[i];
        float kept = resolved(i, 2.0 * width), k = uTrochoidPhases[i].x * gain;
        vec2 turn = trochoidTurn(i, facets.rest) * (k * kept);
        rise -= wave.xy * (wave.z * turn.y);
        stretch -= outerProduct(wave.xy, wave.xy) * (wave.w * turn.x);
        crowding += wave.w * (turn.x * uLagCosines[i] - turn.y * uLagSines[i]);
        facets.variance += 0.5 * square(k * wave.z) * (1.0 - kept * kept);
    }
    float jacobian = determinant(stretch);
    facets.slope += mat2(stretch[1][1], -stretch[0][1], -stretch[1][0], stretch[0][0]) * rise / max(jacobian, 0.2);
    vec4 foam = clamp(crowding * uBreaking.x - 0.8 * uBreaking.y, 0.0, 0.6) * vec4(1.7, 1.2, 0.8, 0.45);
    facets.whitecap = max(maxOf(foam.xyz), foam.w);

    float ripples = uRipples * facets.gust;
    vec2 broad = ripplesAt(facets.rest, 13.0, rotated(uDownwind, vec2(0.94, 0.34)), uRippleScroll.x, level);
    vec2 fine = ripplesAt(facets.rest, 4.7, rotated(uDownwind, vec2(0.87, -0.5)), uRippleScroll.y, level);
    facets.slope += 2.0 * ripples * (broad + fine);
    facets.variance += ripples * ripples * saturate(0.25 * (facets.level + 5.0));
}
#else
void addWaves(inout Facets facets, float level) {
    for (int i = 0; i < CASCADES; ++i) {
        vec3 field = waveFieldAt(uSlopes, i, facets.rest, laneAt(facets.rest), level);
        float gain = facets.gains[i];
        facets.slope += gain * field.xy;
        facets.whitecap += i == 0 ? field.z : 0.0;
        // Every octave of the spectrum holds about as much slope. Those that the mipmaps have
        // averaged away come back as roughness (Bruneton et al. 2010), so glitter does not alias.
        facets.variance += gain * gain * uBands[i].x * saturate((facets.level + 1.7 - uBands[i].y) * uBands[i].z);
    }
}
#endif

Facets facetsHere() {
    vec4 point = textureLod(uPoints, gl_FragCoord.xy * (1.0 / uRenderSize), 0.0);
    Facets facets;
    facets.rest = point.xy;
    facets.viewDepth = point.z;
    facets.offset = rayThrough(gl_FragCoord.xy * (1.0 / uRenderSize)) * abs(point.z);
    facets.level = 32.0 * fract(point.w) - 16.0;
    facets.gust = 0.01 * floor(point.w);
    facets.gains = vec4(CASCADES > 1 || TROCHOIDS > 0 ? 1.0 : facets.gust, vec3(facets.gust));
    facets.slope = vec2(0.0);
    facets.variance = square(square(uRoughness));
    facets.whitecap = 0.0;
    vec4 calmed = vec4(1.0);
#if SHORE
    facets.shore = shoreAt(facets.rest);
    calmed = calmedAt(facets.shore.depth);
    facets.gains *= mix(vec4(0.3), vec4(1.0), calmed);  // The wind still ruffles the shallows.
#endif
#if SURF
    const float STEP = 0.02;
    facets.slope = facets.shore.seaward * ((surfHeight(facets.shore, STEP) - surfHeight(facets.shore, 0.0)) / STEP);
#endif
    // The noise blends each mip level into the next.
    addWaves(facets, facets.level + pixelNoise(gl_FragCoord.xy).y - 0.5);
    facets.whitecap *= saturate(2.2 * calmed.x - 1.1) * facets.gust;
    return facets;
}

vec3 normalOf(Facets facets) { return normalize(vec3(-facets.slope.x, 1.0, -facets.slope.y)); }

// At a grazing angle the facets that face away are hidden behind those that do not, so the mean of
// those in sight leans towards the eye. That is why a rough sea is darker than the horizon.
// `side` is 1 from above and -1 from below.
vec3 visibleNormal(Facets facets, vec3 toEye, float side) {
    vec3 normal = side * normalOf(facets);
    float spread = sqrt(facets.variance), cosine = dot(normal, toEye);
    float lean = max(0.02 + 0.5 * spread - cosine, 0.0) + max(0.35 * spread - 0.2 * max(cosine, 0.0), 0.0);
    return normalize(normal + toEye * lean);
}
