// What the filters share. Their taps come in opposite pairs, which cancels the surface's slope.
#include "fluid/depths.glsl"

uniform float uStride;  // Pixels between taps, at a depth of 1.
uniform float uRadius;  // Of a particle.
uniform float uRange;   // A greater step in depth parts two sheets.

vec2 pairAt(vec2 offset) {
    vec2 whole = roundEven(offset);
    return vec2(depthAt(gl_FragCoord.xy + whole), depthAt(gl_FragCoord.xy - whole));
}

// The bilateral filter's weight for a step in depth (Tomasi and Manduchi 1998).
vec2 similarity(vec2 steps) { return exp(-2.0 * min(steps * steps / square(uRange), 40.0)); }
