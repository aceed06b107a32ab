// What the filters share. Their taps come in opposite pairs, which cancels the surface's slope.
#include "fluid/depths.glsl"

uniform float uStride;  // Pixels between taps, at a depth of 1.
uniform float uRadius;  // Of a particle.
uniform float uRange;   // A greater step in depth parts two sheets.

// Near the picture's edge, both come closer.
vec2 pairAt(vec2 offset) {
    vec2 room = min(gl_FragCoord.xy, uRenderSize - gl_FragCoord.xy) - 0.5;
    vec2 whole = clamp(roundEven(offset), -room, room);
    return vec2(depthAt(gl_FragCoord.xy + whole), depthAt(gl_FragCoord.xy - whole));
}

// The bilateral filter's weight for a step in depth (Tomasi and Manduchi 1998).
// Both taps of a pair take the lesser one, or else the weights would flatten every slope.
float similarity(vec2 steps) { return exp(-min(square(max(abs(steps.x), abs(steps.y)) / uRange), 80.0)); }
