// The geometry pass for one round of glass: a G-buffer of its own, which transparency/glass.frag shades.
#include "gbuffer/material_layers.glsl"

uniform float uDiameter;  // Of the mesh, in the model's units.
#ifdef SOLID
flat in float vScale;
#endif

layout(location = 0) out uvec4 oSurface;
layout(location = 1) out vec4 oEmission;  // With the coverage.
layout(location = 2) out uvec4 oLayers;
layout(location = 3) out uvec4 oBody;  // See transparency/refraction.glsl.

void main() {
    float opacity;
    Surface s = materialSurface(opacity);
    oSurface = packSurface(s);
    oLayers = packLayers(materialLayers(s));
#ifdef COVERAGE
    oEmission = vec4(finiteRadiance(emission()), opacity);
#else
    oEmission = vec4(finiteRadiance(emission()), 1.0);
#endif
#ifdef SOLID
    float largest = maxOf(uVolume.rgb);
    oBody = uvec4(packColor(uVolume.rgb / (largest + 1e-20), 10),
                  floatBitsToUint(vec3(largest, materialThickness() * vScale, uDiameter * vScale)));
#else
    oBody = uvec4(0u);
#endif
#if ALPHA_MASK
    if (opacity < uMaterialFactors.w) discard;
#endif
}
