#include "io/model/phong_maps.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/model/map_conversion.h"
#include "io/model/phong.h"
#include "io/model/spare_alpha.h"

namespace midsummer {
namespace {

TextureMap withImage(const TextureMap& source, Image image, int channel = 0) {
    return {std::make_shared<const Image>(std::move(image)), channel, source.mapping};
}

void replaceFactors(Material& material) {
    using enum MapSlot;
    if (material.has(BaseColor)) material.baseColor = glm::vec3(1);
    if (material.has(Roughness)) material.roughness = 1;
    if (material.has(Metallic)) material.metallic = 1;
    if (material.has(Clearcoat)) material.clearcoat = 1;
    if (material.has(ClearcoatRoughness)) material.clearcoatRoughness = 1;
    if (material.has(Sheen)) material.sheen = glm::vec3(1);
    if (material.has(Emissive) && material.emissive == glm::vec3(0))
        material.emissive = glm::vec3(1);
}

/// As in Blender, a specular map's mid grey is the 4% that most non-metals reflect.
void applySpecularMap(const TextureMap& specular, Material& material) {
    material.specular = 1;
    material.map(MapSlot::Specular) = specular;
    if (specular.channel != 0 || isGrey(*specular.image)) return;
    TextureMap& tint = material.map(MapSlot::SpecularColor);
    tint = withImage(specular, tintAndStrength(*specular.image));
    material.map(MapSlot::Specular) = {tint.image, 3, tint.mapping};
}

}  // namespace

void applyPhongMaps(const ImportedMaterial& source,
                    const std::function<TextureMap(TextureSlot)>& loaded, Material& material) {
    using enum MapSlot;
    const TextureMap exponents = loaded(kExponentSlot);
    if (exponents.image && !material.has(Roughness)) {
        material.map(Roughness) = withImage(
            exponents, roughnessMapFromExponents(*exponents.image, exponents.channel,
                                                 exponentFromRoughness(material.roughness)));
    }
    replaceFactors(material);
    if (const TextureMap specular = loaded(TextureSlot::PhongSpecular); specular.image) {
        applySpecularMap(specular, material);
    }
    if (const TextureMap bump = loaded(TextureSlot::Bump); bump.image && !material.has(Normal)) {
        // Blender and others write normal maps as bump maps.
        material.map(Normal) =
            isNormalMap(*bump.image)
                ? TextureMap{bump.image, 0, bump.mapping}
                : withImage(bump, normalMapFromHeights(*bump.image, bump.channel));
    }
    const TextureMap opacity = loaded(TextureSlot::Opacity);
    // An opacity map that is the colour map only points to that one's alpha.
    const bool isColorsAlpha =
        source.map(TextureSlot::Opacity).name == source.map(TextureSlot::BaseColor).name &&
        (opacity.channel == kAlphaOrGrey || opacity.channel == 3);
    if (opacity.image && !isColorsAlpha) {
        TextureMap& color = material.map(BaseColor);
        color = withImage(color.image ? color : opacity,
                          withOpacity(color.image.get(), *opacity.image, opacity.channel));
    }
}

void chooseCutouts(const std::vector<ImportedMaterial>& sources, Model& model) {
    std::vector<std::string> ignored;
    for (size_t index = 0; index < sources.size(); ++index) {
        Material& material = model.materials[index];
        const auto& image = material.map(MapSlot::BaseColor).image;
        if (material.alphaMode != AlphaMode::Opaque || !image) continue;
        const auto holes = std::ranges::count_if(image->texels, isHole);
        if (holes == 0) continue;
        const bool declared = !sources[index].map(TextureSlot::Opacity).name.empty();
        if (holes < std::ssize(image->texels) && (declared || !hasSpareAlpha(model, index))) {
            material.alphaMode = AlphaMode::Mask;
            continue;
        }
        const ImportedMap& color = sources[index].map(TextureSlot::BaseColor);
        const ImportedMap& map =
            color.name.empty() ? sources[index].map(TextureSlot::Opacity) : color;
        ignored.push_back(ignored.empty()
                              ? fmt::format("{}: the alpha of {}", map.location, map.name)
                              : map.name);
    }
    if (ignored.empty()) return;
    model.warnings.push_back(
        fmt::format("{} is ignored, since it would erase many whole triangles; "
                    "material.alpha = \"mask\" cuts it out all the same",
                    fmt::join(ignored, ", ")));
}

}  // namespace midsummer
