// Coloured shadows. In a scene with glass or alpha-blended surfaces, each shadow map has a second
// one that shadows/tint.frag draws: the colour that those let through, and the depth of the first.
// One tap is taken, at a random place within a few texels, so these shadows have no penumbrae.
#include "shadows/cascades.glsl"
#include "shadows/cube.glsl"

#ifdef TINTED_SHADOWS
uniform sampler2DArray uCascadeTints;
uniform samplerCubeArray uCubeTints;

vec2 tintOffset(Receiver receiver, float texel) { return receiver.rotation * (2.0 * texel * sqrt(receiver.noise)); }

vec3 shadowTint(Cascade map, Receiver receiver) {
    vec4 tint = textureLod(uCascadeTints, map.coord + vec3(tintOffset(receiver, map.texel) * map.scale, 0.0), 0.0);
    return uSunDepthRange.x - tint.a * uSunDepthRange.y > map.height ? tint.rgb : vec3(1.0);
}

vec3 shadowTint(CubeMap map, Receiver receiver) {
    vec3 direction = inCubemap(map.light, map.frame * vec3(tintOffset(receiver, map.texel), 1.0));
    vec4 tint = textureLod(uCubeTints, vec4(direction, map.light.cube), 0.0);
    return inverseDistanceOf(tint.a, map.light, direction) > map.inverseDistance ? tint.rgb : vec3(1.0);
}
#else
#define shadowTint(map, receiver) vec3(1.0)
#endif
