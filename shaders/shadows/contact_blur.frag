// Smooths the result of shadows/contact.frag, and fades it out towards the rim of its map.
#include "common/math.glsl"

uniform sampler2D uOcclusion;

noperspective in vec2 vUv;
out vec4 oOcclusion;

void main() {
    // Nine bilinear taps weigh every place in a block of 4 by 4 texels alike.
    vec2 texel = 1.0 / vec2(textureSize(uOcclusion, 0));
    float sum = 0.0;
    for (int y = -1; y <= 1; ++y) {
        for (int x = -1; x <= 1; ++x) {
            float weight = (x == 0 ? 0.25 : 0.375) * (y == 0 ? 0.25 : 0.375);
            sum += weight * textureLod(uOcclusion, vUv + vec2(x, y) * texel * (4.0 / 3.0), 0.0).r;
        }
    }
    oOcclusion = vec4(sum * smoothFall(0.49, 0.3, length(vUv - 0.5)));
}
