// A point of a surface, and its 128 bits in the G-buffer. One integer texel holds it all because a
// CPU rasteriser pays for each tap, hardly for its width.
#include "common/math.glsl"

struct Surface {
    vec3 albedo;
    float occlusion;
    vec3 normal;
    float roughness;
    vec3 geometricNormal;  // Without the normal map, and towards the camera.
    float metallic;
    float specular;
    bool translucent;
    float depth;  // Metres along the view axis; 0 where nothing was drawn.
    bool simplified;  // Its mesh was not drawn in full detail.
};

uint quantised(float value, float steps) { return uint(int(saturate(value) * steps + 0.5)); }
float field(uint word, int shift, uint mask) { return float(int(word >> shift & mask)); }

uvec4 packSurface(Surface s) {
    vec3 root = sqrt(max(s.albedo, 0.0));
    return uvec4(
        quantised(root.r, 511.0) | quantised(root.g, 511.0) << 9 | quantised(root.b, 511.0) << 18 |
            quantised(s.occlusion, 31.0) << 27,
        packDirection(s.normal, 12) | quantised(s.roughness, 255.0) << 24,
        packDirection(s.geometricNormal, 9) | quantised(s.metallic, 126.0) << 18 |
            uint(s.simplified) << 25 |
            quantised(s.specular, 30.0) << 26 | uint(s.translucent) << 31,
        floatBitsToUint(s.depth));
}

Surface unpackSurface(uvec4 texel) {
    vec3 root = vec3(field(texel.x, 0, 511u), field(texel.x, 9, 511u), field(texel.x, 18, 511u));
    return Surface(root * root * (1.0 / (511.0 * 511.0)), field(texel.x, 27, 31u) * (1.0 / 31.0),
                   unpackDirection(texel.y, 12), field(texel.y, 24, 255u) * (1.0 / 255.0),
                   unpackDirection(texel.z, 9), field(texel.z, 18, 127u) * (1.0 / 126.0),
                   field(texel.z, 26, 31u) * (1.0 / 30.0), texel.z >> 31 != 0u, uintBitsToFloat(texel.w),
                   (texel.z >> 25 & 1u) != 0u);
}
