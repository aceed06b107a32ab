// The smaller layer keeps, beside the smoke's colour, how it is spread along each ray: its optical
// depth, that times depth, that times depth squared, and the depth at which it was cut off.
#include "common/math.glsl"

uniform sampler2D uSmokeSpread;

// The share of the optical depth that is nearer than `depth`, if it is spread like a bell.
float shareBefore(vec4 spread, float depth) {
    vec2 moments = spread.yz / (spread.x + 1e-12);
    float deviation = sqrt(max(moments.y - square(moments.x), 1e-5 * moments.y) + 1e-12);
    float t = saturate(0.5 + (depth - moments.x) / (4.0 * deviation));
    return t * t * (3.0 - 2.0 * t);
}
