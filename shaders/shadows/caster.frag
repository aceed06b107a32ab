// Draws a shadow caster into a shadow map. Only depth is written; the alpha test cuts out foliage.
#if ALPHA_MASK
#include "gbuffer/map_uv.glsl"

uniform sampler2D uColorMap;
uniform mat3 uColorTransform;
uniform vec4 uBaseColor;
uniform vec4 uMaterialFactors;
#endif

void main() {
#if ALPHA_MASK
    float opacity = uBaseColor.a * vExtras.z;
#ifdef COLOR_MAP
    opacity *= texture(uColorMap, MAP_UV(COLOR_MAP, uColorTransform)).a;
#endif
    if (opacity < uMaterialFactors.w) discard;
#endif
}
