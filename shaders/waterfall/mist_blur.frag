// Blurs the mist's grid over each block of interleaved rays, but not across the edge of a thing.
#include "common/math.glsl"

uniform sampler2D uMist;
uniform sampler2D uMistDepths;

layout(location = 0) out vec4 oMist;
layout(location = 1) out vec4 oDepth;

void main() {
    vec2 cells = vec2(textureSize(uMist, 0));
    float depth = textureLod(uMistDepths, gl_FragCoord.xy / cells, 0.0).x;
    vec4 mist = vec4(0.0);
    float bow = 0.0, weights = 0.0, widestGap = 0.0;
    for (int i = 0; i < 9; ++i) {
        vec2 offset = vec2(i % 3, i / 3) - 1.0, uv = (gl_FragCoord.xy + offset) / cells;
        vec2 other = textureLod(uMistDepths, uv, 0.0).xy;
        float gap = abs(other.x - depth) / depth;
        float weight = (2.0 - abs(offset.x)) * (2.0 - abs(offset.y)) * saturate(1.5 - 5.0 * gap);
        mist += textureLod(uMist, uv, 0.0) * weight;
        bow += other.y * weight;
        weights += weight;
        widestGap = max(widestGap, gap);
    }
    oMist = mist / weights;
    oDepth = vec4(depth, bow / weights, min(widestGap, 1.0), 0.0);
}
