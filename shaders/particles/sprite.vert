// A corner of a particle's quad, or of the one triangle that a speck gets.
#include "common/camera.glsl"
#include "particles/record.glsl"

uniform sampler2D uShaded;

noperspective out vec2 vCorner;
noperspective out vec4 vColor;
#if FADING || SPRAY || PUFFS || FLAMES
flat out vec4 vShape;  // Sprite, age, a random number, size.
#endif
#if FADING
flat out float vDepth;
#endif

const float RIM = 0.8;  // Little of a glow lies further from its middle.

vec2 cornerOf(int code) {
    vec2 ofQuad = vec2(code & 1, code >> 1 & 1) * 2.0 - 1.0;
    vec2 ofTriangle = code == 6 ? vec2(0.0, -2.0) : vec2(1.7320508 * ofQuad.x, 1.0);
    return code < 4 ? ofQuad : RIM * ofTriangle;
}

void main() {
    int index = gl_VertexID >> 3;
    Record record = recordAt(index);
    vec2 corner = cornerOf(gl_VertexID & 7) * vec2(record.trail ? RIM : 1.0, 1.0);
    vec2 across = vec2(record.reach.y, -record.reach.x) * inversesqrt(dot(record.reach, record.reach) + 1e-12);
    vec2 offset = record.reach * corner.y + across * (record.halfWidth * corner.x);
    float stored = (1.0 - uDepthRange.x / record.depth) / (1.0 - uDepthRange.x / uDepthRange.y);
    gl_Position = vec4(record.centre + 2.0 * offset / uRenderSize, 2.0 * stored - 1.0, 1.0);

    // A piece of a trail keeps its cross-section from end to end, and dims towards the rear.
    vCorner = vec2(corner.x, record.trail ? 0.0 : corner.y);
    vColor = texelFetch(uShaded, ivec2(index & (SHADED_WIDTH - 1), index / SHADED_WIDTH), 0) *
             (record.trail ? 1.0 + corner.y * (1.0 - 2.0 * record.random) : 1.0);
#if FADING || SPRAY || PUFFS || FLAMES
    vShape = vec4(record.sprite, record.age, record.random, record.size);
#endif
#if FADING
    vDepth = record.depth;
#endif
}
