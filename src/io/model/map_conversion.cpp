#include "io/model/map_conversion.h"

#include <algorithm>
#include <cmath>

#include "io/model/phong.h"

namespace midsummer {

bool isNormalMap(const Image& image) {
    constexpr int kClearlyBlue = 32;
    const auto blue = std::ranges::count_if(image.texels, [](glm::u8vec4 texel) {
        return texel.b > std::min(texel.r, texel.g) + kClearlyBlue && texel.b >= 128;
    });
    return 2 * blue > std::ssize(image.texels);
}

Image normalMapFromHeights(const Image& heights, int channel) {
    // The height of white above black; the formats give none.
    constexpr float kBumpHeightInTexels = 4;
    const glm::ivec2 size = heights.size;
    const auto heightAt = [&](int x, int y) {
        return heights.at((x + size.x) % size.x, (y + size.y) % size.y)[channel] *
               (kBumpHeightInTexels / 255);
    };
    Image normals(size);
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            const glm::vec3 normal(heightAt(x - 1, y) - heightAt(x + 1, y),
                                   heightAt(x, y + 1) - heightAt(x, y - 1), 2);
            normals.at(x, y) = glm::vec4(127.0F * glm::normalize(normal) + 128.5F, 255);
        }
    }
    return normals;
}

Image withOpacity(const Image* colors, const Image& opacity, int channel) {
    const auto isClear = [](glm::u8vec4 texel) { return texel.a < 255; };
    if (channel == kAlphaOrGrey) channel = std::ranges::any_of(opacity.texels, isClear) ? 3 : 0;
    Image merged(colors != nullptr ? glm::max(colors->size, opacity.size) : opacity.size,
                 glm::u8vec4(255));
    const auto nearest = [&merged](const Image& image, int x, int y) {
        return image.at(x * image.size.x / merged.size.x, y * image.size.y / merged.size.y);
    };
    for (int y = 0; y < merged.size.y; ++y) {
        for (int x = 0; x < merged.size.x; ++x) {
            if (colors != nullptr) merged.at(x, y) = nearest(*colors, x, y);
            merged.at(x, y).a = nearest(opacity, x, y)[channel];
        }
    }
    return merged;
}

Image roughnessMapFromExponents(const Image& scales, int channel, float exponent) {
    std::array<uint8_t, 256> roughness{};
    for (size_t level = 0; level < roughness.size(); ++level) {
        const float scaled = exponent * static_cast<float>(level) / 255;
        roughness[level] = static_cast<uint8_t>(std::lround(255 * roughnessFromExponent(scaled)));
    }
    Image converted = scales;
    for (glm::u8vec4& texel : converted.texels)
        texel = {glm::u8vec3(roughness[texel[channel]]), 255};
    return converted;
}

bool isGrey(const Image& image) {
    constexpr int kNoise = 8;
    return std::ranges::all_of(image.texels, [](glm::u8vec4 texel) {
        return std::abs(texel.r - texel.g) <= kNoise && std::abs(texel.b - texel.g) <= kNoise;
    });
}

Image tintAndStrength(const Image& colors) {
    Image converted = colors;
    for (glm::u8vec4& texel : converted.texels) {
        const int strength = std::max({texel.r, texel.g, texel.b});
        const glm::ivec3 tint = strength > 0 ? glm::ivec3(texel) * 255 / strength : glm::ivec3(255);
        texel = glm::ivec4(tint, strength);
    }
    return converted;
}

}  // namespace midsummer
