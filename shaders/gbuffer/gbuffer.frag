// The geometry pass of deferred shading: writes a mesh's surface to the G-buffer. Macros ask for
// the other outputs: its emission, which starts the radiance, its layers and its motion vector.
#include "gbuffer/material_layers.glsl"

uniform int uSimplified;

layout(location = 0) out uvec4 oSurface;
#ifdef WRITES_RADIANCE
layout(location = 1) out vec4 oRadiance;
#endif
#ifdef WRITES_LAYERS
layout(location = 2) out uvec4 oLayers;
#endif
#ifdef WRITES_MOTION
in vec3 vMotion;
layout(location = 3) out vec4 oMotion;  // See common/motion.glsl.
#endif

void main() {
    float opacity;
    Surface s = materialSurface(opacity);
    s.simplified = uSimplified != 0;
#ifdef WRITES_RADIANCE
    vec3 emitted = emission();
#ifdef UNLIT
    // It becomes a black surface that emits its colour.
    emitted += s.albedo;
    s.albedo = vec3(0.0);
    s.specular = s.metallic = 0.0;
#endif
    oRadiance = vec4(finiteRadiance(emitted), 0.0);
#endif
    oSurface = packSurface(s);
#if defined(WRITES_LAYERS) && defined(LAYERED)
    oLayers = packLayers(materialLayers(s));
#elif defined(WRITES_LAYERS)
    oLayers = uvec4(0u);
#endif
#ifdef WRITES_MOTION
    oMotion = vec4(vMotion, vMotion == vec3(0.0) ? 0.0 : s.depth);
#endif
#if ALPHA_MASK
    if (opacity < uMaterialFactors.w) discard;
#endif
}
