// Reads the G-buffer, whose layout is in common/surface.glsl and common/layers.glsl.
#include "common/layers.glsl"

uniform usampler2D uSurfaces;
uniform usampler2D uLayers;

Surface surfaceAt(vec2 uv) { return unpackSurface(textureLod(uSurfaces, uv, 0.0)); }
// On llvmpipe this costs twice as much as the lookup by uv.
Surface surfaceAt(ivec2 pixel) { return unpackSurface(texelFetch(uSurfaces, pixel, 0)); }

#ifdef LAYERED
Layers layersAt(vec2 uv, Surface s) { return unpackLayers(textureLod(uLayers, uv, 0.0), s); }
#else
Layers layersAt(vec2 uv, Surface s) { return plainLayers(s); }
#endif
