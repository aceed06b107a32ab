#include "trace/texture_lookup.h"

#include "trace/sampling.h"

namespace midsummer::trace {
namespace {

/// Two neighbouring texels along one axis, and the weight of the second.
struct Taps {
    int first;
    int second;
    float weight;
};

float fraction(float x) {
    if (!(std::abs(x) < 1e9F)) return 0;
    const float rest = x - static_cast<float>(static_cast<int>(x));
    return rest < 0 ? rest + 1 : rest;
}

Taps tapsAt(float x, int size, Wrap wrap, bool nearest) {
    if (wrap == Wrap::Mirror) {
        x = 1 - std::abs(2 * fraction(x / 2) - 1);
    } else {
        x = wrap == Wrap::Repeat ? fraction(x) : (x > 0 ? std::min(x, 1.0F) : 0);
    }
    const float place = x * static_cast<float>(size) + 0.5F;
    const int next = static_cast<int>(place);
    Taps taps{next - 1, next, place - static_cast<float>(next)};
    if (taps.first < 0) taps.first = wrap == Wrap::Repeat ? size - 1 : 0;
    if (taps.second >= size) taps.second = wrap == Wrap::Repeat ? 0 : size - 1;
    if (nearest) taps.weight = taps.weight < 0.5F ? 0 : 1;
    return taps;
}

auto filtered(const TextureMap& map, glm::vec2 uv, const auto& decode) {
    const Image& image = *map.image;
    const Taps x = tapsAt(uv.x, image.size.x, map.mapping.wrap[0], map.mapping.nearest);
    const Taps y = tapsAt(uv.y, image.size.y, map.mapping.wrap[1], map.mapping.nearest);
    const auto alongRow = [&](int row) {
        return glm::mix(decode(image.at(x.first, row)), decode(image.at(x.second, row)), x.weight);
    };
    return glm::mix(alongRow(y.first), alongRow(y.second), y.weight);
}

std::array<float, 256> srgbTable() {
    std::array<float, 256> table{};
    for (size_t code = 0; code < table.size(); ++code) {
        const float x = static_cast<float>(code) / 255;
        table[code] = x <= 0.04045F ? x / 12.92F : std::pow((x + 0.055F) / 1.055F, 2.4F);
    }
    return table;
}

}  // namespace

glm::vec4 lookUp(const TextureMap& map, glm::vec2 uv) {
    return filtered(map, uv, [](glm::u8vec4 texel) { return glm::vec4(texel); }) / 255.0F;
}

glm::vec4 lookUpColor(const TextureMap& map, glm::vec2 uv) {
    static const std::array<float, 256> kLinear = srgbTable();
    return filtered(map, uv, [](glm::u8vec4 texel) {
        return glm::vec4(kLinear[texel.r], kLinear[texel.g], kLinear[texel.b],
                         static_cast<float>(texel.a) * (1.0F / 255));
    });
}

float lookUp(const TextureMap& map, glm::vec2 uv, int channel) {
    const auto decode = [channel](const glm::u8vec4& texel) {
        return static_cast<float>(texel[channel]);
    };
    return filtered(map, uv, decode) / 255;
}

glm::vec3 lookUpNormal(const TextureMap& map, glm::vec2 uv, float scale) {
    const glm::vec2 xy = (glm::vec2(lookUp(map, uv)) * 255.0F - 128.0F) / 127.0F;
    return {xy * scale, std::sqrt(std::max(1 - glm::dot(xy, xy), 0.01F))};
}

}  // namespace midsummer::trace
