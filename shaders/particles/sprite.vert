// A corner of a particle's quad, or of the one triangle that a speck gets.
#include "common/camera.glsl"
#include "particles/record.glsl"
#include "particles/smoke.glsl"

uniform sampler2D uShaded;
uniform sampler2D uSmoke;

noperspective out vec2 vCorner;
noperspective out vec4 vColor;
#if FADING || SPRAY || PUFFS || FLAMES
flat out vec4 vShape;  // Sprite, age, a random number, size.
#endif
#if FADING
flat out float vDepth;
#endif

vec2 cornerOf(int code) {
    const float RIM = 0.8;  // The circle that the triangle holds; little of a speck lies outside it.
    vec2 ofQuad = vec2(code & 1, code >> 1 & 1) * 2.0 - 1.0;
    vec2 ofTriangle = code == 6 ? vec2(0.0, -2.0) : vec2(1.7320508 * ofQuad.x, 1.0);
    return code < 4 ? ofQuad : RIM * ofTriangle;
}

// The smoke's layer is drawn first, so what covers it takes on the part of it that lies in front.
vec4 behindSmoke(vec4 color, Record record) {
    ivec2 pixel = ivec2(clamp(0.5 + 0.5 * record.centre, 0.0, 0.9999) * vec2(textureSize(uSmoke, 0)));
    vec4 spread = texelFetch(uSmokeSpread, pixel, 0), smoke = texelFetch(uSmoke, pixel, 0);
    float clear = exp(-spread.x * shareBefore(spread, record.depth));
    return vec4(color.rgb * clear + smoke.rgb * (color.a * saturate((1.0 - clear) / (smoke.a + 1e-4))), color.a);
}

void main() {
    int index = gl_VertexID >> 3;
    Record record = recordAt(index);
    vec2 corner = cornerOf(gl_VertexID & 7);
    vec2 across = vec2(record.reach.y, -record.reach.x) * inversesqrt(dot(record.reach, record.reach) + 1e-12);
    vec2 offset = record.reach * corner.y + across * (record.halfWidth * corner.x);
    float stored = (1.0 - uDepthRange.x / record.depth) / (1.0 - uDepthRange.x / uDepthRange.y);
    gl_Position = vec4(record.centre + 2.0 * offset / uRenderSize, 2.0 * stored - 1.0, 1.0);

    vColor = texelFetch(uShaded, ivec2(index & (RECORDS_IN_ROW - 1), index / RECORDS_IN_ROW), 0);
    // A piece of a trail keeps its cross-section from end to end, and dims towards the rear.
    vCorner = vec2(corner.x, record.trail ? 0.0 : corner.y);
    vColor *= record.trail ? 1.0 + corner.y * (1.0 - 2.0 * record.random) : 1.0;
#if VEILED
    vColor = behindSmoke(vColor, record);
#endif
#if FADING || SPRAY || PUFFS || FLAMES
    vShape = vec4(record.sprite, record.age, record.random, record.size);
#endif
#if FADING
    vDepth = record.depth;
#endif
}
