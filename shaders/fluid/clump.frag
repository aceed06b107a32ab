// Adds up the metres of liquid along each ray, and those metres times other things: for the camera,
// foam and speed; for the light, the height towards it, that height's square, and speed.
#include "common/camera.glsl"
#include "common/math.glsl"

uniform sampler2D uSceneDepth;
uniform vec2 uTexelToUv;

in vec2 vDisc;
flat in vec4 vSums;
flat in vec2 vReach;
out vec4 oSums;

void main() {
    float weight = square(max(1.0 - dot(vDisc, vDisc), 0.0));
#if !FROM_LIGHT
    float scene = linearDepth(textureLod(uSceneDepth, gl_FragCoord.xy * uTexelToUv, 0.0).r);
    weight *= saturate(1.0 + (scene - vReach.x) * vReach.y);
#endif
    oSums = vSums * weight;
}
