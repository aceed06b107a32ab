// Aerial perspective: over enough of an atmosphere's air, everything takes the horizon's colour.
#include "common/math.glsl"

uniform vec3 uAirExtinction;  // Per metre.
uniform vec3 uAirHeading;     // Level, towards the sun.
uniform mat3 uAirGlow;        // The horizon's radiance towards the sun, across, and away from it.

// The light that the air adds over this distance, and in alpha the share of green that it lets through.
vec4 airAlong(vec3 direction, float dist) {
    float cosine = dot(direction, uAirHeading);
    float towards = square(saturate(cosine)) * 0.12 / (1.12 - cosine), away = square(saturate(-cosine));
    vec3 clear = decay(uAirExtinction * dist);
    return vec4(uAirGlow * vec3(towards, 1.0 - towards - away, away) * (1.0 - clear), clear.g);
}
