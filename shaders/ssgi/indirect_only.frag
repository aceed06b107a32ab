// The ambient light by itself, for the indirect buffer.
#include "lighting/ambient.glsl"

noperspective in vec2 vUv;
out vec4 oRadiance;

void main() {
    Surface s = surfaceAt(vUv);
    Brdf brdf = brdfOf(s, layersAt(vUv, s), -normalize(rayThrough(vUv)));
    oRadiance = vec4(finiteRadiance(ambientLight(s, brdf, vUv)), 0.0);
}
