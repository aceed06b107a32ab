// What glTF's material extensions add to a Surface, and its 128 bits in the G-buffer. Only a scene
// with such a material has this part of the G-buffer. From the lowest bit up:
// x: the square root of f0 (3 x 10 bits);
// y: the coat's normal (2 x 12) and roughness (8);
// z: the square root of the sheen's colour (3 x 8), and its roughness (8);
// w: the coat's weight (8), transmission (8), IOR (15), and a 1. It is 0 for a plain surface.
#include "common/surface.glsl"

struct Layers {
    vec3 f0;  // What the non-metal reflects head-on.
    float coat;
    vec3 coatNormal;
    float coatRoughness;
    vec3 sheen;
    float sheenRoughness;
    float transmission;
    float ior;
};

Layers plainLayers(Surface s) { return Layers(vec3(0.08 * s.specular), 0.0, s.normal, 0.0, vec3(0.0), 1.0, 0.0, 1.5); }

uint packColor(vec3 color, int bits) {
    vec3 root = sqrt(max(color, 0.0));
    float steps = float((1 << bits) - 1);
    return quantise(root.r, steps) | (quantise(root.g, steps) << bits) | (quantise(root.b, steps) << (2 * bits));
}

vec3 unpackColor(uint word, int bits) {
    uint mask = (1u << bits) - 1u;
    vec3 root = vec3(bitField(word, 0, mask), bitField(word, bits, mask), bitField(word, 2 * bits, mask)) / float(mask);
    return root * root;
}

uvec4 packLayers(Layers layers) {
    return uvec4(packColor(layers.f0, 10),
                 packDirection(layers.coatNormal, 12) | (quantise(layers.coatRoughness, 255.0) << 24),
                 packColor(layers.sheen, 8) | (quantise(layers.sheenRoughness, 255.0) << 24),
                 quantise(layers.coat, 255.0) | (quantise(layers.transmission, 255.0) << 8) |
                 (quantise((layers.ior - 1.0) / 4.0, 32000.0) << 16) | (1u << 31));
}

Layers unpackLayers(uvec4 texel, Surface s) {
    if (texel.w == 0u) return plainLayers(s);
    return Layers(unpackColor(texel.x, 10), bitField(texel.w, 0, 255u) / 255.0, unpackDirection(texel.y, 12),
                  bitField(texel.y, 24, 255u) / 255.0, unpackColor(texel.z, 8), bitField(texel.z, 24, 255u) / 255.0,
                  bitField(texel.w, 8, 255u) / 255.0, 1.0 + bitField(texel.w, 16, 32767u) * (4.0 / 32000.0));
}
