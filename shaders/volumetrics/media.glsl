// Boxes of dust and height fog: their density, their phase function, and Beer-Lambert in closed form.
#include "volumetrics/phase.glsl"

#if DUST_BOXES
uniform vec4 uDustMin[DUST_BOXES];  // With the density.
uniform vec4 uDustMax[DUST_BOXES];  // With the anisotropy.
#endif
uniform vec4 uFog;  // Density, 1 / height, base, anisotropy.

// Where a ray enters and leaves a box, within [0, reach]. It misses if y <= x.
vec2 stretchInBox(vec3 low, vec3 high, vec3 origin, vec3 direction, float reach) {
    vec3 inverse = 1.0 / (direction + 1e-20);
    vec3 a = (low - origin) * inverse, b = (high - origin) * inverse;
    return vec2(max(maxOf(min(a, b)), 0.0), min(minOf(max(a, b)), reach));
}

// Both optical depths are for a direction of unit length. For another, multiply by its length.
float dustDepth(vec3 origin, vec3 direction, float reach) {
    float optical = 0.0;
#if DUST_BOXES
    for (int i = 0; i < DUST_BOXES; ++i) {
        vec2 inside = stretchInBox(uDustMin[i].xyz, uDustMax[i].xyz, origin, direction, reach);
        optical += uDustMin[i].w * max(inside.y - inside.x, 0.0);
    }
#endif
    return optical;
}

float dustTransmittance(vec3 origin, vec3 direction, float reach) {
    return DUST_BOXES == 0 ? 1.0 : decay(dustDepth(origin, direction, reach));
}

float fogDensity(float y) { return uFog.x * exp(-max(y - uFog.z, 0.0) * uFog.y); }

// The density's integral over height, in units of the fog's height: even below the base, and
// exponential above it.
float fogColumn(float rise) { return min(rise, 0.0) - exp(-max(rise, 0.0)); }

float fogDepth(vec3 origin, vec3 direction, float reach) {
#if FOG
    float from = (origin.y - uFog.z) * uFog.y;
    float rise = direction.y * reach * uFog.y;
    rise = abs(rise) < 0.01 ? 0.01 : rise;  // A level ray would divide 0 by 0.
    return (uFog.x * reach / rise) * (fogColumn(from + rise) - fogColumn(from));
#else
    return 0.0;
#endif
}

float transmittance(vec3 origin, vec3 direction, float reach) {
    return exp(-dustDepth(origin, direction, reach) - fogDepth(origin, direction, reach));
}
