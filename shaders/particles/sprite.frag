// The outline of each kind of particle. Only the kinds that a batch holds are compiled in.
#include "common/camera.glsl"
#include "common/math.glsl"

const float SPRITE_FLAME = 1.0, SPRITE_SMOKE = 2.0, SPRITE_SPRAY = 3.0;

uniform sampler2D uSceneDepth;  // Linear, for the smoke's layer.
uniform sampler2D uWisps;       // Tiling fractal noise, a different one in each channel.
uniform float uSoftness;

noperspective in vec2 vCorner;
noperspective in vec4 vColor;
#if FADING || SPRAY || PUFFS || FLAMES
flat in vec4 vShape;
#endif
#if FADING
flat in float vDepth;
#endif
layout(location = 0) out vec4 oLayer;
#if SMOKE_LAYER
layout(location = 1) out vec4 oSpread;
#endif

// A drop whose tip the rising noise bends and tears. The value is its heat, from 0 to about 1.
float flame(vec3 noise, float age) {
    float rise = 0.5 + 0.5 * vCorner.y;
    float x = vCorner.x + (noise.x - 0.5) * 2.2 * rise;
    float width = 2.2 * sqrt(rise) * (1.0 - rise);
    float body = (1.0 - square(x / (width + 0.01))) * min(6.0 * rise, 1.0) * (1.0 - square(rise));
    float heat = body - noise.y * (0.25 + 0.6 * rise + 0.5 * age);
    return saturate(1.4 * heat) * saturate(6.0 - 6.0 * abs(vCorner.x));
}

// A blunt front that frays into strands behind, which fan out from it.
float spray(float disc, float age, float random) {
    float fan = vCorner.x * (1.0 + 0.45 * vCorner.y);
    vec3 waves = abs(fract(fan * vec3(1.3, 2.9, 4.7) + vCorner.y * vec3(0.1, -0.25, 0.45) + random * vec3(7.0, 31.0, 113.0)) - 0.5);
    float strands = dot(waves, vec3(0.8, 0.7, 0.5)) - 0.5;
    return disc * saturate(disc * (0.85 + 0.45 * vCorner.y) + strands * (1.1 + age - 0.6 * vCorner.y));
}

void main() {
    float disc = saturate(1.0 - dot(vCorner, vCorner));
    vec4 shape = vec4(square(disc * disc));
#if SPRAY
    shape = vShape.x == SPRITE_SPRAY ? vec4(spray(disc, vShape.y, vShape.z)) : shape;
#endif
#if PUFFS || FLAMES
    float age = vShape.y;
    bool isFlame = FLAMES != 0 && vShape.x == SPRITE_FLAME;
    vec2 drift = isFlame ? vec2(0.0, -0.55 * age) : vec2(0.12 * age);
    vec3 noise = textureLod(uWisps, vCorner * (isFlame ? vec2(0.17, 0.15) : vec2(0.22)) + drift + vShape.z * vec2(7.0, 31.0), 0.0).rgb;
    shape = vShape.x == SPRITE_SMOKE ? vec4(disc * saturate(disc * 1.1 + (noise.z - 0.6) * (1.6 + age))) : shape;
#endif
#if FLAMES
    float heat = flame(noise, age);
    // A flame's rim is cooler than its core, so it is redder.
    vec3 burning = smoothstep(0.0, 0.35, heat) * vec3(0.5 + 0.5 * heat, mix(0.2, 1.15, heat), 1.5 * heat * heat);
    shape = isFlame ? burning.rgbr : shape;
#endif
    oLayer = vColor * shape;
#if FADING
    float surface = texelFetch(uSceneDepth, ivec2(gl_FragCoord.xy), 0).r;
    float behind = (SMOKE_LAYER != 0 ? surface : linearDepth(surface)) - vDepth;
    oLayer *= saturate(behind / (uSoftness * vShape.w + 1e-4));
#if SMOKE_LAYER
    // -log(1 - alpha), nearly. Smoke that only glows counts a little, so that it has a depth.
    float optical = oLayer.a * (1.0 + oLayer.a * (0.5 + 1.5 * oLayer.a)) + 1e-4 * min(maxOf(oLayer.rgb), 1.0);
    oSpread = optical * vec4(1.0, vDepth, square(vDepth) + square(0.2 * vShape.w), 0.0);
#endif
#endif
}
