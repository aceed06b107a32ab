#include "io/model/specular_glossiness.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>

#include "io/image/image_reader.h"

namespace midsummer {
namespace {

constexpr float kDielectric = 0.04F;  // What a non-metal reflects head-on.

float brightness(glm::vec3 color) {
    return std::sqrt(glm::dot(color * color, glm::vec3(0.299F, 0.587F, 0.114F)));
}

/// The base colour, and metallic as the fourth number. Metallic-roughness gives
/// diffuse = base (1 - 0.04) (1 - metallic) and specular = mix(0.04, base, metallic). Eliminating
/// the base colour leaves a quadratic in metallic.
glm::vec4 solve(glm::vec3 diffuse, glm::vec3 specular) {
    constexpr float kTiny = 1e-6F;
    diffuse *= (1 - std::max({specular.r, specular.g, specular.b})) / (1 - kDielectric);
    const float b = brightness(diffuse) + brightness(specular) - 2 * kDielectric;
    const float c = kDielectric - brightness(specular);
    const float metallic =
        c >= 0 ? 0
               : std::min((std::sqrt(b * b - 4 * kDielectric * c) - b) / (2 * kDielectric), 1.0F);
    const glm::vec3 fromDiffuse = diffuse / std::max(1 - metallic, kTiny);
    const glm::vec3 fromSpecular =
        (specular - kDielectric * (1 - metallic)) / std::max(metallic, kTiny);
    return {glm::clamp(glm::mix(fromDiffuse, fromSpecular, metallic * metallic), 0.0F, 1.0F),
            metallic};
}

glm::vec4 decoded(glm::u8vec4 texel) {
    static const std::array<float, 256> kLinear = [] {
        std::array<float, 256> table{};
        for (size_t code = 0; code < table.size(); ++code)
            table[code] = linearFromSrgb(static_cast<float>(code) / 255);
        return table;
    }();
    return {kLinear[texel.r], kLinear[texel.g], kLinear[texel.b],
            static_cast<float>(texel.a) / 255};
}

glm::u8vec4 encoded(glm::vec3 color, float alpha) {
    const glm::vec4 srgb(srgbFromLinear(color.r), srgbFromLinear(color.g), srgbFromLinear(color.b),
                         alpha);
    return 255.0F * srgb + 0.5F;
}

/// An image of one texel.
Image averaged(const Image& image) {
    glm::dvec4 sum(0);
    for (const glm::u8vec4 texel : image.texels) sum += decoded(texel);
    const glm::vec4 mean = sum / static_cast<double>(image.texels.size());
    return Image({1, 1}, encoded(mean, mean.a));
}

using ConvertedMaps = SpecularGlossinessConverter::Maps;

/// The factors are multiplied in, but for the opacity.
ConvertedMaps convertTexels(const Image& diffuse, const Image& specular,
                            const MaterialFactors& factors) {
    const glm::ivec2 size = glm::max(diffuse.size, specular.size);
    ConvertedMaps maps{std::make_shared<Image>(size), std::make_shared<Image>(size)};
    tbb::parallel_for(0, size.y, [&](int y) {
        for (int x = 0; x < size.x; ++x) {
            const auto nearest = [&](const Image& image) {
                return decoded(image.at(x * image.size.x / size.x, y * image.size.y / size.y));
            };
            const glm::vec4 color = nearest(diffuse);
            const glm::vec4 shine = nearest(specular);
            const glm::vec4 solved = solve(glm::vec3(color) * factors.baseColor,
                                           glm::vec3(shine) * factors.specularColor);
            const float roughness = 1 - shine.a * (1 - factors.roughness);
            maps.baseColor->at(x, y) = encoded(solved, color.a);
            maps.metallicRoughness->at(x, y) = 255.0F * glm::vec4(1, roughness, solved.w, 1) + 0.5F;
        }
    });
    return maps;
}

}  // namespace

void SpecularGlossinessConverter::convertMaps(const TextureMap& specularGlossiness,
                                              Material& material) {
    static const auto kWhite = std::make_shared<const Image>(glm::ivec2(1), glm::u8vec4(255));
    TextureMap diffuse = material.map(MapSlot::BaseColor);
    TextureMap specular = specularGlossiness;
    if (!diffuse.image) diffuse = {kWhite, 0, specular.mapping};
    if (!specular.image) specular = {kWhite, 0, diffuse.mapping};
    const bool paired = diffuse.mapping.uvSet == specular.mapping.uvSet &&
                        diffuse.mapping.transform == specular.mapping.transform;
    const glm::vec3 color = material.baseColor;
    const glm::vec3 shine = material.specularColor;
    const std::array factors{color.r, color.g, color.b,           shine.r,
                             shine.g, shine.b, material.roughness};
    Maps& maps = converted_[{diffuse.image, specular.image, paired, factors}];
    if (!maps.baseColor && paired) {
        maps = convertTexels(*diffuse.image, *specular.image, material);
    } else if (!maps.baseColor) {
        // Their texels do not pair up, so each is converted with the other's average.
        maps = {
            convertTexels(*diffuse.image, averaged(*specular.image), material).baseColor,
            convertTexels(averaged(*diffuse.image), *specular.image, material).metallicRoughness};
    }
    material.map(MapSlot::BaseColor) = {maps.baseColor, 0, diffuse.mapping};
    material.map(MapSlot::Roughness) = {maps.metallicRoughness, 1, specular.mapping};
    material.map(MapSlot::Metallic) = {maps.metallicRoughness, 2, specular.mapping};
    material.baseColor = glm::vec3(1);
    material.roughness = 1;
    material.metallic = brightness(material.specularColor) > kDielectric ? 1 : 0;
}

void SpecularGlossinessConverter::convert(const TextureMap& specularGlossiness,
                                          Material& material) {
    const float reflectance = brightness(material.specularColor);
    // A non-metal's base colour is in proportion to its diffuse colour, so its map can stay.
    if (specularGlossiness.image ||
        (material.has(MapSlot::BaseColor) && reflectance > kDielectric)) {
        convertMaps(specularGlossiness, material);
    } else {
        const glm::vec4 solved = solve(material.baseColor, material.specularColor);
        material.baseColor = solved;
        material.metallic = solved.w;
    }
    material.specular *= std::min(reflectance / kDielectric, 1.0F);
    material.specularColor = glm::vec3(1);
}

}  // namespace midsummer
