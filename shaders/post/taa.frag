// Temporal anti-aliasing (TAA) and upsampling (TAAU), after Karis 2014:
// 1. Reconstruct the output pixel from this frame's jittered samples.
// 2. Reproject the history, and clamp it to the colours of the neighbourhood against ghosting.
// 3. Blend the two. The history's total weight is in alpha, and is capped so that old frames fade.
// A still picture skips step 2 and the cap, and so converges to the plain mean of its frames.
#include "common/camera.glsl"
#include "common/math.glsl"
#include "common/motion.glsl"
#include "common/noise.glsl"
#include "post/composed.glsl"

uniform sampler2D uComposed;
// A scene with clear air and nothing see-through, such as a model opened alone, skips the composition
// pass. It is then UNCOMPOSED: uComposed is the radiance itself, and the depth is read from here.
uniform sampler2D uSceneDepth;
uniform sampler2D uHistory;
uniform vec2 uHistorySize;
uniform vec2 uOutputSize;
uniform vec2 uJitter;     // This frame's sample offset from the pixel's centre, in pixels.
uniform mat4 uReproject;  // From (u, v, 1) times depth, and 1, to last frame's clip space.
uniform float uMaxHistoryWeight;
#if MOTION_VECTORS
uniform mat4 uLastViewProjection;
uniform sampler2D uLastMotion;
#endif

noperspective in vec2 vUv;
out vec4 oHistory;

// Bilinear resampling blurs the history by a variance of f (1 - f) along each axis. Two more taps
// sharpen it again, as a Catmull-Rom filter would (Catmull and Rom 1974). They lie along one axis,
// which is chosen at random in proportion to its blur.
const float SHARPNESS = 0.5;

vec4 sampleHistory(vec2 uv) {
    vec2 f = fract(uv * uHistorySize - 0.5);
    vec2 blur = f - f * f;
    vec2 texel = 1.0 / uHistorySize;
    float totalBlur = blur.x + blur.y;
    vec2 offset = pixelNoise(vUv * uOutputSize).y * totalBlur < blur.x ? vec2(texel.x, 0.0) : vec2(0.0, texel.y);
    vec4 middle = textureLod(uHistory, uv, 0.0);
    vec3 sides = textureLod(uHistory, uv - offset, 0.0).rgb + textureLod(uHistory, uv + offset, 0.0).rgb;
    return vec4(middle.rgb + (2.0 * middle.rgb - sides) * (SHARPNESS * totalBlur), middle.a);
}

void main() {
    // The nearest drawn pixel, then the three that enclose the output pixel's centre with it.
    const int TAPS = 4;
    vec2 position = vUv * uRenderSize - (BLEND_NEIGHBOURS != 0 || UPSCALING != 0 ? uJitter : vec2(0.0));
    vec2 nearest = floor(position) + 0.5;
    vec2 other = nearest + vec2(position.x < nearest.x ? -1.0 : 1.0, position.y < nearest.y ? -1.0 : 1.0);
    vec4 xs = vec2(nearest.x, other.x).xyxy;
    vec4 ys = vec2(nearest.y, other.y).xxyy;
    vec4 taps[TAPS];
    for (int i = 0; i < TAPS; ++i) taps[i] = textureLod(uComposed, vec2(xs[i], ys[i]) * (1.0 / uRenderSize), 0.0);

    vec4 current = vec4(taps[0].rgb, 1.0);
#if BLEND_NEIGHBOURS
    // The reconstruction filter weights each sample by its distance from the output pixel's centre,
    // which removes most of the jitter. When upsampling, a wider kernel also fills the pixels that
    // have had no close sample yet.
    vec4 distanceSquared = (xs - position.x) * (xs - position.x) + (ys - position.y) * (ys - position.y);
    vec4 wide = max(1.0 - distanceSquared * (1.0 / 1.7), 0.0);
    vec4 narrow = max(1.0 - distanceSquared * (square(uOutputSize.y / uRenderSize.y) * (1.0 / 1.2)), 0.0);
    vec4 weights = 2.0 * narrow * narrow + (UPSCALING != 0 ? 0.15 : 0.0) * wide * wide;
    float total = dot(weights, vec4(1.0));
    current = vec4(mat4x3(taps[0].rgb, taps[1].rgb, taps[2].rgb, taps[3].rgb) * weights * (1.0 / total),
                   UPSCALING != 0 ? total : 1.0);
#endif
#if UNCOMPOSED
    current.rgb = finiteRadiance(current.rgb);
#endif

    vec4 history = vec4(0.0);
#if MODE == HISTORY_STILL
    history = RESIZED != 0 ? textureLod(uHistory, vUv, 0.0) : texelFetch(uHistory, ivec2(gl_FragCoord.xy), 0);
#elif MODE == HISTORY_MOVING
    // Reprojection uses the closest depth of the four, so that an edge moves with its foreground.
#if UNCOMPOSED
    vec4 stored = textureGather(uSceneDepth, position * (1.0 / uRenderSize));
    float depth = linearDepth(min(minOf(stored.xyz), stored.w));
    float reactive = saturate(taps[0].a);
#else
    float depth = min(min(taps[0].a, taps[1].a), min(taps[2].a, taps[3].a));
    float reactive = unpackReactive(taps[0].a);
#endif
    vec3 boxMin = taps[0].rgb;
    vec3 boxMax = boxMin;
    for (int i = 1; i < TAPS; ++i) {
        boxMin = min(boxMin, taps[i].rgb);
        boxMax = max(boxMax, taps[i].rgb);
    }
    vec4 point = vec4(vec3(vUv, 1.0) * depth, 1.0);
    vec4 clip = uReproject * point;
#if MOTION_VECTORS
    // The motion is that of the closest tap too.
#if UNCOMPOSED
    bvec4 closest = equal(stored, vec4(min(minOf(stored.xyz), stored.w)));
    vec2 pixel = min(nearest, other) + vec2(closest.w ? ivec2(0, 0) : closest.z ? ivec2(1, 0) : ivec2(!closest.x, 1));
#else
    vec2 pixel = nearest;
    for (int i = 1; i < TAPS; ++i) pixel = taps[i].a == depth ? vec2(xs[i], ys[i]) : pixel;
#endif
    vec3 motion = motionAt(pixel * (1.0 / uRenderSize), depth);
    clip += uLastViewProjection * vec4(motion, 0.0);
#endif
    vec2 uv = clip.xy / max(clip.w, EPSILON) * 0.5 + 0.5;
    history = sampleHistory(clamp(uv, 0.0, 1.0));
    // Neighbourhood clamping. Four taps can miss a thin object that the history rightly holds, so
    // the box is widened.
    vec3 margin = 0.8 * (boxMax - boxMin);
    history.rgb = clamp(history.rgb, max(boxMin - margin, 0.0), boxMax + margin);
    // History from off the screen is rejected, and a reactive pixel keeps less of it.
    history.a = uv == clamp(uv, 0.0, 1.0) ? min(history.a, uMaxHistoryWeight * square(1.0 - reactive)) : 0.0;
#if MOTION_VECTORS
    // Disocclusion: the history there shows something that was in front, and has moved away.
    vec4 before = textureLod(uLastMotion, uv, 0.0);
    bool uncovered = before.w > 0.0 && before.w < 0.98 * clip.w &&
                     distance(before.xyz, motion) > 0.5 * uPixelAngle * before.w;
    history.a = uncovered ? 0.0 : history.a;
#endif
#endif
    float weight = history.a + current.a;
    oHistory = vec4(mix(history.rgb, current.rgb, current.a / weight), weight);
}
