// Draws what lets light through into a shadow map's tint: a coloured shadow map (after McGuire and
// Enderton 2011). Blending multiplies the colours, and keeps the least depth in alpha. The light is
// not bent, so there are no caustics.
#include "gbuffer/material_layers.glsl"

#ifdef SOLID
flat in float vScale;
#endif

out vec4 oTint;

void main() {
    float opacity;
    Surface s = materialSurface(opacity);
    vec3 passed = vec3(0.0);
#ifdef LAYERED
    Layers layers = materialLayers(s);
    passed = s.albedo * (layers.transmission * (1.0 - s.metallic));
#ifdef SOLID
    // The light crosses two faces, and each stands for half of the body.
    passed = sqrt(passed * exp(-uVolume.rgb * (materialThickness() * vScale)));
#endif
    passed *= 1.0 - layers.f0;
#endif
#ifndef COVERAGE
    opacity = ALPHA_MASK != 0 ? step(uMaterialFactors.w, opacity) : 1.0;
#endif
    oTint = vec4(mix(vec3(1.0), passed, opacity), opacity > 0.0 ? gl_FragCoord.z : 1.0);
}
