// A swift river. Its ripples and foam drift, but its rapids stand: over ledges, and in shallows.
#include "common/gbuffer.glsl"
#include "waterfall/flow.glsl"

uniform float uRapids;

in vec3 vOffset;
out vec4 oRadiance;

// Jittered frames average along a pixel's long axis, so the filter may be narrower than that.
const float SHARPER = -1.5;

void main() {
    vec3 position = uEye + vOffset, toEye = -normalize(vOffset);
    vec2 stream = inStream(position.xz);
    vec4 ledges = texture(uMarbling, stream * uDrift.x * vec2(0.33, 0.55), SHARPER);
    stream += 0.6 * eddiesAt(stream);
    vec4 broad = texture(uMarbling, stream * uDrift.x * vec2(1.6, 1.0) - vec2(0.0, uDrift.z), SHARPER);
    vec4 fine = texture(uMarbling, stream * uDrift.y - vec2(0.0, uDrift.w), SHARPER);

    float bedDepth = surfaceAt(ivec2(gl_FragCoord.xy)).depth;
    float deep = bedDepth > 0.0 ? abs(vOffset.y) * (bedDepth / depthOf(position) - 1.0) : 1e3;
    float shallows = saturate(1.0 - deep / (0.4 * uJetWidth));
    // Water breaks where the bed falls away downstream, and its foam trails on from there.
    float breaking = smoothstep(0.5, 0.85, ledges.g + 0.9 * (0.5 - ledges.a) + 0.5 * (uRapids - 0.5));
    float amount = saturate(4.0 * uRapids) * (0.3 + 0.5 * max(breaking, 0.7 * shallows));
    float cover = square(frothCover(mix(broad.r, fine.r, 0.5), amount, 0.6));

    vec2 slope = fromStream((broad.ba + fine.ba + ledges.ba - 1.5) * (0.4 + 0.5 * breaking));
    vec3 normal = normalize(vec3(-slope.x, 1.0, -slope.y));
    Glints glints = glintsAt(position, normal, toEye, 0.02, pixelNoise(gl_FragCoord.xy).xw);
    vec3 light = glints.irradiance / PI + skyDiffuse(UP);
    vec3 color = mix(uRiverColor, uFallColor, saturate(0.9 * amount * broad.g + 0.3 * ledges.g - 0.15));
    vec3 radiance = mix(clearWater(color * light, normal, toEye, glints), WHITE_WATER * light, cover);
    oRadiance = vec4(finiteRadiance(radiance), WATER_RESTLESSNESS);
}
