// What a waterfall's sheet, river and foam share.
#include "common/noise.glsl"
#include "ocean/glints.glsl"

uniform float uJetWidth;
uniform vec3 uFallColor;
uniform vec3 uRiverColor;
uniform vec2 uDownstream;
uniform sampler2D uMarbling;  // See white_water.h.
uniform vec4 uDrift;          // Tiles in a metre of a broad and a fine layer, and their scrolls.

const vec3 WHITE_WATER = vec3(0.74, 0.79, 0.77);

// Metres across the stream, and down it.
vec2 inStream(vec2 xz) { return vec2(dot(xz, vec2(uDownstream.y, -uDownstream.x)), dot(xz, uDownstream)); }
vec2 fromStream(vec2 v) { return v.x * vec2(uDownstream.y, -uDownstream.x) + v.y * uDownstream; }

// Standing eddies: whatever drifts through them is bent this many metres out of its way.
vec2 eddiesAt(vec2 stream) {
    vec2 p = stream / (9.0 * uJetWidth);
    return 2.2 * uJetWidth * sin(p.yx * vec2(0.83, 1.0) + 1.4 * sin(p * vec2(0.47, 0.61)));
}

// The share of a pixel that foam hides, from a pattern of evenly spread values.
float frothCover(float pattern, float amount, float softness) {
    return smoothstep(0.0, 1.0, (pattern - 1.0 + amount * (1.0 + softness)) / softness);
}

// A rippled surface over water that sends `body` back.
vec3 clearWater(vec3 body, vec3 normal, vec3 toEye, Glints glints) {
    vec3 mirrored = reflect(-toEye, normal);
    // Ripples too small to see lean towards the eye, so it is never a perfect mirror.
    float fresnel = 0.02 + 0.35 * square(square(1.0 - abs(dot(normal, toEye))));
    mirrored.y = abs(mirrored.y) + 0.1;
    return mix(body, skyAtLevel(mirrored, 1.0), fresnel) + glints.radiance;
}
