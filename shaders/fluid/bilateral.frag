// The bilateral filter in two dimensions, over a disc of taps.
#include "fluid/filter.glsl"

uniform vec2 uDirection;

out vec4 oDepth;

void main() {
    float depth = depthAt(gl_FragCoord.xy);
    float wanted = uStride / depth, stride = max(wanted, 1.0);
    float falloff = -0.5 / (square(0.5 * float(PAIRS) * wanted / stride) + EPSILON);
    float weights = 1.0, sum = 0.0;
    for (int y = 0; y <= PAIRS; ++y) {
        int reach = int(sqrt(float(PAIRS * PAIRS + PAIRS - y * y)));
        for (int x = y == 0 ? 1 : -reach; x <= reach; ++x) {
            vec2 steps = pairAt(rotated(vec2(x, y), uDirection) * stride) - depth;
            vec2 shares = vec2(exp(falloff * float(x * x + y * y)) * similarity(steps));
            sum += dot(min(steps, 4.0 * uRange), shares);
            weights += shares.x + shares.y;
        }
    }
    oDepth = vec4(depth + sum / weights);
}
