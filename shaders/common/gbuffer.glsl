#include "common/surface.glsl"

uniform usampler2D uSurfaces;

Surface surfaceAt(vec2 uv) { return unpackSurface(textureLod(uSurfaces, uv, 0.0)); }
// Twice the cost of the above on a CPU.
Surface surfaceAt(ivec2 pixel) { return unpackSurface(texelFetch(uSurfaces, pixel, 0)); }
