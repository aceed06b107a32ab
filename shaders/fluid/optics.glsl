// What the liquid does to light.
#include "common/math.glsl"

uniform vec3 uExtinction;    // For each metre.
uniform vec3 uLiquidAlbedo;  // The share of it that is scattering.
uniform float uRipples;
uniform float uRippleTime;

// Beer and Lambert's law.
vec3 transmittance(float metres) { return exp(-uExtinction * metres); }

// Ripples too fine for the particles are plane waves that fill space, so that they lie on a surface
// of any shape. The first three numbers of each are its wave vector.
const int RIPPLE_COUNT = 6;
const vec4 RIPPLES[RIPPLE_COUNT] = vec4[](
    vec4(21.0, 13.0, 9.0, 0.0), vec4(-13.0, -17.0, 27.0, 1.7), vec4(-35.0, 21.0, -17.0, 4.1),
    vec4(19.0, 30.0, -47.0, 2.9), vec4(58.0, -39.0, 23.0, 5.3), vec4(-29.0, 55.0, 71.0, 0.8));

// Their steepness at a speed of the liquid.
float rippleSlope(float speed) { return uRipples * (0.014 + 0.03 * min(speed, 1.5)); }

// Each is bent by the one before it, which hides their regularity. They run as gravity waves do.
float ripplePhase(int index, vec3 position, float before) {
    vec4 wave = RIPPLES[index];
    return dot(wave.xyz, position) + wave.w - sqrt(9.81 * length(wave.xyz)) * 0.5 * uRippleTime + 1.1 * before;
}
