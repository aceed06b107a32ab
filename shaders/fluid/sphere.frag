// The depth of a sphere's near side, of which blending keeps the least.
#include "fluid/depths.glsl"

in vec4 vSphere;
out vec4 oDepth;

void main() {
    float inside = 1.0 - dot(vSphere.xy, vSphere.xy);
    oDepth = vec4(inside > 0.0 ? vSphere.z - vSphere.w * sqrt(inside) : NO_LIQUID);
}
