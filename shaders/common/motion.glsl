// Motion vectors. Where the G-buffer's surface has moved since the last frame, a texel holds the way
// back to where it was, in world space, and then its depth. Elsewhere it is zero. The camera's own
// motion is not part of it, since the depth gives that.
uniform sampler2D uMotion;

// For the surface at this depth, which is not the G-buffer's if water covers that.
vec3 motionAt(vec2 uv, float depth) {
    vec4 texel = textureLod(uMotion, uv, 0.0);
    return abs(texel.w - depth) < 0.02 * depth ? texel.xyz : vec3(0.0);
}
