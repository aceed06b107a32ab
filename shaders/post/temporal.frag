// Adds a frame to the running mean of the earlier ones, whose total weight is in alpha. A still
// picture is a plain mean. A moving one is reprojected, held to the colours around each pixel
// (Karis 2014, Salvi 2016) and forgotten at a steady rate.
#include "common/math.glsl"
#include "post/composed.glsl"

#define FIRST 0
#define STILL 1
#define MOVING 2

uniform sampler2D uComposed;
uniform sampler2D uHistory;
uniform vec2 uRenderSize;
uniform vec2 uOutputSize;
uniform vec2 uJitter;      // Where each drawn pixel was sampled, from its centre.
uniform mat4 uReproject;   // From (u, v, 1) times depth, and 1, to last frame's clip space.
uniform float uMostWeight;
#if BOAT
uniform mat4 uToBoatBox;        // From the same, to a space where what is aboard lies within 1 of 0.
uniform mat4 uReprojectAboard;
#endif

in vec2 vUv;
out vec4 oHistory;

// The nearest drawn pixel, then the three that enclose the output pixel's centre with it.
const int TAPS = 4;
const ivec2 AROUND[TAPS] = ivec2[](ivec2(0), ivec2(1, 0), ivec2(0, 1), ivec2(1, 1));

// A cubic (Keys 1981) without its corners, in five bilinear taps (Jimenez 2016). The history is
// resampled every frame, so the cubic is sharper than Catmull-Rom's -1/2, whose blur adds up.
const float KEYS = -0.62;

vec4 historyAt(vec2 uv) {
#if UPSCALING
    return textureLod(uHistory, uv, 0.0);
#else
    vec2 centre = floor(uv * uOutputSize - 0.5) + 0.5, f = uv * uOutputSize - centre;
    vec2 before = KEYS * f * (1.0 - f) * (1.0 - f), after = KEYS * f * f * (1.0 - f);
    vec2 middle = 1.0 - before - after;
    vec2 inner = (centre + (f * f * (3.0 - 2.0 * f) - before) / middle) / uOutputSize;
    vec2 low = (centre - 1.0) / uOutputSize, high = (centre + 2.0) / uOutputSize;
    vec4 sides = vec4(before.x, after.x, before.y, after.y) * middle.yyxx;
    vec4 main = textureLod(uHistory, inner, 0.0);
    vec3 sum = main.rgb * (middle.x * middle.y) +
               textureLod(uHistory, vec2(low.x, inner.y), 0.0).rgb * sides.x +
               textureLod(uHistory, vec2(high.x, inner.y), 0.0).rgb * sides.y +
               textureLod(uHistory, vec2(inner.x, low.y), 0.0).rgb * sides.z +
               textureLod(uHistory, vec2(inner.x, high.y), 0.0).rgb * sides.w;
    return vec4(sum / (middle.x * middle.y + dot(sides, vec4(1.0))), main.a);
#endif
}

void main() {
    vec2 position = vUv * uRenderSize - uJitter;
    ivec2 nearest = BLEND_NEIGHBOURS != 0 || UPSCALING != 0 ? ivec2(floor(position)) : ivec2(gl_FragCoord.xy);
    ivec2 towards = ivec2(step(0.5, position - vec2(nearest))) * 2 - 1;
    vec4 taps[TAPS];
    for (int i = 0; i < TAPS; ++i) {
        taps[i] = texelFetch(uComposed, clamp(nearest + towards * AROUND[i], ivec2(0), ivec2(uRenderSize) - 1), 0);
    }

    vec4 current = vec4(taps[0].rgb, 1.0);
#if BLEND_NEIGHBOURS
    // A sample counts by its distance from the output pixel's centre, which takes most of the jitter
    // out of a frame. Scaling up, a wider skirt fills pixels until their own samples come.
    current = vec4(0.0);
    for (int i = 0; i < TAPS; ++i) {
        vec2 offset = vec2(nearest + towards * AROUND[i]) + 0.5 - position;
        float wide = square(saturate(1.0 - dot(offset, offset) / 1.7));
        offset *= uOutputSize / uRenderSize;
        float narrow = square(saturate(1.0 - dot(offset, offset) / 1.2));
        current += vec4(taps[i].rgb, 1.0) * (2.0 * narrow + (UPSCALING != 0 ? 0.15 : 0.0) * wide);
    }
    current = vec4(current.rgb / current.a, UPSCALING != 0 ? current.a : 1.0);
#endif

    vec4 history = vec4(0.0);
#if MODE == STILL
    history = texelFetch(uHistory, ivec2(gl_FragCoord.xy), 0);
#elif MODE == MOVING
    float depth = taps[0].a;
    vec3 least = taps[0].rgb, most = least;
    for (int i = 1; i < TAPS; ++i) {
        // An edge moves with what is in front.
        depth = min(depth, taps[i].a);
        least = min(least, taps[i].rgb);
        most = max(most, taps[i].rgb);
    }
    vec4 point = vec4(vec3(vUv, 1.0) * depth, 1.0), clip = uReproject * point;
#if BOAT
    if (maxOf(abs((uToBoatBox * point).xyz)) < 1.0) clip = uReprojectAboard * point;
#endif
    vec2 uv = clip.xy / max(clip.w, EPSILON) * 0.5 + 0.5;
    history = historyAt(clamp(uv, 0.0, 1.0));
    // A few taps can miss a thin thing that the history rightly holds, so the box has some slack.
    vec3 slack = 0.8 * (most - least);
    history.rgb = clamp(history.rgb, max(least - slack, 0.0), most + slack);
    float restless = restlessness(taps[0].a);
    history.a = uv == clamp(uv, 0.0, 1.0) ? min(history.a, uMostWeight * square(1.0 - restless)) : 0.0;
#endif
    float weight = history.a + current.a;
    oHistory = vec4(mix(history.rgb, current.rgb, current.a / weight), weight);
}
