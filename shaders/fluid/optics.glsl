// What the liquid does to light.
#include "common/math.glsl"

uniform vec3 uExtinction;    // For each metre.
uniform vec3 uLiquidAlbedo;  // The share of it that is scattering.
uniform float uRipples;
uniform float uRippleTime;

// Beer and Lambert's law.
vec3 transmittance(float metres) { return decay(uExtinction * metres); }

// From -1 to 1.
float valueNoise(vec3 place) {
    vec3 cell = mod(floor(place), 61.0), f = fract(place);
    f *= f * (3.0 - 2.0 * f);
    vec4 corners = fract((cell.x + vec4(0.0, 1.0, 0.0, 1.0)) * 0.7549 + (cell.y + vec4(0.0, 0.0, 1.0, 1.0)) * 0.5698 + cell.z * 0.3183);
    vec4 near = corners, far = fract(corners + 0.3183);
    vec4 along = mix(fract(near * (near * 391.7 + 47.3)), fract(far * (far * 391.7 + 47.3)), f.z);
    vec2 across = mix(along.xy, along.zw, f.y);
    return 2.0 * mix(across.x, across.y, f.x) - 1.0;
}

// Ripples too fine for the particles are plane waves that fill space, so that they lie on a surface
// of any shape. The first three numbers of each are its wave vector.
const int RIPPLE_COUNT = 6;
const vec4 RIPPLES[RIPPLE_COUNT] = vec4[](
    vec4(21.0, 13.0, 9.0, 0.0), vec4(-13.0, -17.0, 27.0, 1.7), vec4(-35.0, 21.0, -17.0, 4.1),
    vec4(19.0, 30.0, -47.0, 2.9), vec4(58.0, -39.0, 23.0, 5.3), vec4(-29.0, 55.0, 71.0, 0.8));

// Their steepness at a speed of the liquid.
float rippleSlope(float speed) { return uRipples * (0.014 + 0.03 * min(speed, 1.5)); }

float rippleWander(vec3 position) { return 4.0 * valueNoise(4.5 * position + vec3(0.0, 0.4 * uRippleTime, 0.0)); }

// Each is bent by the one before it and by noise, which hides their regularity.
float ripplePhase(int index, vec3 position, float before, float wander) {
    vec4 wave = RIPPLES[index];
    return dot(wave.xyz, position) + wave.w + cos(wave.w) * wander + 0.9 * before - sqrt(2.5 * length(wave.xyz)) * uRippleTime;
}
