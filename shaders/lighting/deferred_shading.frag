// Deferred shading (Saito and Takahashi 1990). Each pixel reads its surface from the G-buffer, sets
// up its BRDF, and adds ambient and direct light. ssr/ssr.frag adds sharp reflections afterwards.
#define PENUMBRAE

#include "lighting/ambient.glsl"
#include "lighting/direct.glsl"

noperspective in vec2 vUv;
out vec4 oRadiance;

void main() {
    Surface s = surfaceAt(vUv);
    vec3 ray = rayThrough(vUv);
    vec3 radiance = vec3(0.0);
    Brdf brdf = brdfOf(s, layersAt(vUv, s), -normalize(ray));
#if AMBIENT
    radiance += ambientLight(s, brdf, vUv);
#endif
#if DIRECT
    radiance += directLight(s, brdf, uEye + ray * s.depth, vUv * uRenderSize).radiance;
#endif
    oRadiance = vec4(finiteRadiance(radiance), 0.0);
}
