// One step of the bloom's pyramid: four bilinear taps around the pixel. Going down they average the
// level above; going up they make a tent of the level below, and blend it with this level's own.
uniform sampler2D uSource;
uniform sampler2D uOwn;
uniform vec2 uOffset;
uniform float uWiderShare;

noperspective in vec2 vUv;
out vec4 oGlow;

void main() {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 4; ++i) {
        sum += textureLod(uSource, vUv + uOffset * (vec2(i & 1, i >> 1) * 2.0 - 1.0), 0.0).rgb;
    }
    oGlow = vec4(0.25 * sum, 1.0);
#if UPWARD
    oGlow = mix(texelFetch(uOwn, ivec2(gl_FragCoord.xy), 0), oGlow, uWiderShare);
#endif
}
