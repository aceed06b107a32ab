// One step of mean curvature flow (van der Laan, Green and Sainz 2009), on a stencil of any width.
// Depth moves by the curvature times the area element, so that no coefficient exceeds 1 and the step
// is stable on any slope.
#include "fluid/filter.glsl"

const float TIME_STEP = 0.2;  // In strides squared; 0.25 is the limit.

out vec4 oDepth;

// The slope times the stride, and the second difference. Both are 0 across the edge of a sheet.
vec2 differences(vec2 offset, float depth) {
    vec2 steps = pairAt(offset) - depth;
    float bend = steps.x + steps.y;
    return abs(bend) < 2.0 * uRange ? vec2(0.5 * (steps.x - steps.y), bend) : vec2(0.0);
}

void main() {
    float depth = depthAt(gl_FragCoord.xy);
    float wanted = uStride / depth, stride = max(roundEven(wanted), 1.0);
    vec2 x = differences(vec2(stride, 0.0), depth), y = differences(vec2(0.0, stride), depth);
    vec2 slope = vec2(x.x, y.x) / (stride * depth * uPixelAngle);
    // The mixed derivative comes from the one diagonal that keeps every weight positive.
    float side = slope.x * slope.y > 0.0 ? -1.0 : 1.0;
    float diagonal = differences(vec2(stride, side * stride), depth).y;
    vec2 across = 1.0 + slope.yx * slope.yx;
    float mixed = min(abs(slope.x * slope.y), min(across.x, across.y));
    float flow = (dot(across - mixed, vec2(x.y, y.y)) + mixed * diagonal) / (1.0 + dot(slope, slope));
    oDepth = vec4(depth + TIME_STEP * min(square(wanted / stride), 1.0) * flow);
}
