// One frame of what is laid over a path-traced picture, premultiplied. From back to front, that is
// foam, falling water and spray, behind the air; then particles; then mist.
#include "volumetrics/lookup.glsl"
#include "waterfall/mist_lookup.glsl"

uniform sampler2D uWater;
uniform sampler2D uSceneDepth;
uniform sampler2D uParticles;

noperspective in vec2 vUv;
out vec4 oOverlay;

void main() {
    float depth = linearDepth(textureLod(uSceneDepth, vUv, 0.0).r);
    InScattering inScattering = inScatteringAlong(vUv, rayThrough(vUv), depth);
    vec4 layer = textureLod(uWater, vUv, 0.0);
    layer.rgb = layer.rgb * inScattering.transmittance + inScattering.radiance * layer.a;
#if PARTICLES
    vec4 particles = textureLod(uParticles, vUv, 0.0);
    layer = layer * (1.0 - particles.a) + particles;
#endif
    // The layer is put over black and over white. The difference is what shows through it.
    vec3 overBlack = applyMist(layer.rgb, vUv, depth);
    vec3 overWhite = applyMist(layer.rgb + (1.0 - layer.a), vUv, depth);
    oOverlay = vec4(finiteRadiance(overBlack), saturate(1.0 - (overWhite.g - overBlack.g)));
}
