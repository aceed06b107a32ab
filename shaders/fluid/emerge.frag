// Puts the liquid into the scene's depth buffer, whose test hides what lies behind the scene.
#include "fluid/depths.glsl"

noperspective in vec2 vUv;

void main() {
    vec2 inverse = 1.0 / uDepthRange;
    gl_FragDepth = saturate((1.0 / textureLod(uDepths, vUv, 0.0).r - inverse.x) / (inverse.y - inverse.x));
}
