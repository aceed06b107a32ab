// The sun, or else the lamp that matters most at the liquid. See KeyLight.
#include "shadows/cascades.glsl"

uniform vec3 uKeyDirection;
uniform vec3 uKeyIrradiance;

vec3 keyLightAt(vec3 position) {
#if SUN_SHADOWS
    return uKeyIrradiance * sunShadow(position);
#else
    return uKeyIrradiance;
#endif
}
