#define PENUMBRAE

#include "common/gbuffer.glsl"
#include "lighting/direct.glsl"

in vec2 vUv;
out vec4 oRadiance;

void main() {
    Surface s = surfaceAt(vUv);
    vec3 ray = rayThrough(vUv);
    DirectLight light = directLight(s, brdfOf(s, -normalize(ray)), uEye + ray * s.depth, gl_FragCoord.xy);
#if SHADOW_SHARE
    float all = luminance(light.unshadowed);
    oRadiance = vec4(all > 0.0 ? luminance(light.radiance) / all : 0.0);
#else
    oRadiance = vec4(finiteRadiance(light.radiance), 0.0);
#endif
}
