// Copies the scene that glass will show, with its depth in alpha, or 0 there for the sky.
#include "common/camera.glsl"
#include "common/math.glsl"

uniform sampler2D uRadiance;
uniform sampler2D uSceneDepth;

noperspective in vec2 vUv;
out vec4 oBackdrop;

void main() {
    float stored = textureLod(uSceneDepth, vUv, 0.0).r;
    oBackdrop = vec4(finiteRadiance(textureLod(uRadiance, vUv, 0.0).rgb), stored < 1.0 ? linearDepth(stored) : 0.0);
}
