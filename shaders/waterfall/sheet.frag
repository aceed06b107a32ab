// Falling water: clear and glassy at the lip, then streaked with air, then white jets.
#include "waterfall/flow.glsl"
#include "waterfall/jets.glsl"

uniform float uMirrored;

in vec3 vOffset;
in vec3 vNormal;
in vec4 vJets;
in vec4 vState;
out vec4 oRadiance;

// It moves fast, so the anti-aliasing keeps little history of it.
const float RESTLESSNESS = 0.45;

void main() {
    float aeration = vState.x, fold = vState.y, inset = vState.z, share = vState.w;
    vec4 noise = pixelNoise(gl_FragCoord.xy);
    vec4 broad = texture(uJets, vJets.xy, -0.5);
    vec4 fine = texture(uJets, vJets.zw + vec2(0.02 * broad.g, 0.0), -0.5);
    float streaks = mix(broad.r, fine.r, 0.55);
    // It frays at its sides, and takes over from the river by lot.
    if (inset < (1.0 - streaks) * 2.0 * share || share < -0.25 - 0.75 * noise.z) discard;

    float white = frothCover(streaks, 0.1 + 0.3 * aeration + 0.42 * aeration * aeration, 0.8);
    float torn = saturate(aeration - 0.2) * uRelief;
    float height = mix(broad.g, fine.g, mix(0.6, 0.4, saturate(share)));

    vec3 toEye = -normalize(vOffset), smoothNormal = normalize(vNormal);
    vec3 across = normalize(vec3(smoothNormal.z, 0.0, -smoothNormal.x) + 0.02 * vec3(uDownstream.y, 0.0, -uDownstream.x));
    vec2 slope = (broad.ba + fine.ba - 1.0) * (0.5 + 1.6 * torn);
    vec3 normal = normalize(smoothNormal - across * slope.x - cross(across, smoothNormal) * slope.y);

    // Light spreads inside white water, which softens shadows and reaches round every jet.
    vec3 probe = uEye + vOffset + (noise.xyw - 0.5) * (uJetWidth * saturate(aeration));
    vec3 facing = normalize(normal + 0.35 * white * uSunDirection);
    Glints glints = glintsAt(probe, facing, toEye, 0.03, noise.xw);
    vec3 ambient = 0.75 * skyDiffuse(normalize(normal + UP)) + 0.06 * lightFromAbove();
    vec3 direct = glints.irradiance / PI;

    // The gaps between jets look into the shaded water behind them.
    float open = mix(1.0, smoothstep(0.3, 0.85, height + 0.13 * fold + 0.15 * (streaks - 0.5)), min(torn, 1.0));
    vec3 tint = mix(normalize(uFallColor + 0.7) * 1.2, vec3(1.0), open);
    vec3 froth = WHITE_WATER * tint * (ambient * mix(0.7, 1.0, open) + direct * mix(0.2, 1.0, open));

    // Over the lip, light comes through the water from behind; bubbles then turn it milky.
    vec3 color = mix(uRiverColor, uFallColor, smoothstep(-0.7, 0.15, share)) * (0.6 + 0.8 * streaks);
    color = mix(color, WHITE_WATER, 0.12 * saturate(aeration * aeration));
    vec3 clear = clearWater(color * (ambient + direct), normal, toEye, glints);
    oRadiance = vec4(finiteRadiance(mix(clear, froth, white)), max(RESTLESSNESS, uMirrored));
}
