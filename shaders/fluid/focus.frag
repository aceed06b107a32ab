// From the light's sums to its map: the liquid's thickness, then that times the height at which the
// liquid ends and times the span that it fills, and the factor by which the ripples focus the light.
#include "fluid/light_map.glsl"
#include "fluid/optics.glsl"

uniform sampler2D uSums;
uniform float uTexel;

in vec2 vUv;
out vec4 oMap;

void main() {
    vec4 sums = textureLod(uSums, vUv, 0.0);
    vec3 means = sums.yzw / (sums.x + EPSILON);
    // That of an even slab with the same variance.
    float span = max(sqrt(12.0 * max(means.y - means.x * means.x, 0.0)), uTexel);
    vec3 entry = fromMap(vec3(2.0 * vUv - 1.0, means.x + 0.5 * span));

    // A ray bends by a quarter of the slope, and the light gathers as the area between rays shrinks.
    vec3 curvature = vec3(0.0);
    float height = 0.0;
    for (int index = 0; index < RIPPLE_COUNT; ++index) {
        height = sin(ripplePhase(index, entry, height));
        vec2 wave = (RIPPLES[index].xyz * uMapAxes).xy;
        curvature += wave.xyx * wave.xyy * (height / length(RIPPLES[index].xyz));
    }
    curvature *= rippleSlope(means.z + 0.7) * min(sums.x, 0.3);
    float area = (1.0 - curvature.x) * (1.0 - curvature.y) - curvature.z * curvature.z;
    oMap = vec4(sums.x * vec3(1.0, means.x - 0.5 * span, span), sqrt(1.1 / (area * area + 0.1)));
}
