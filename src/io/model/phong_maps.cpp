#include "io/model/phong_maps.h"

#include "io/model/map_conversion.h"

namespace midsummer {

void applyPhongMaps(const ImportedMaterial& source,
                    const std::function<TextureMap(TextureSlot)>& loaded, Material& material) {
    // An opacity map that is the colour map only points to that one's alpha.
    const bool ownOpacity =
        source.map(TextureSlot::Opacity).name != source.map(TextureSlot::BaseColor).name;
    const TextureMap opacity = ownOpacity ? loaded(TextureSlot::Opacity) : TextureMap();
    const TextureMap bump = loaded(TextureSlot::Bump);
    using enum MapSlot;
    TextureMap& color = material.map(BaseColor);
    if (color.image) material.baseColor = glm::vec3(1);
    if (material.has(Roughness)) material.roughness = 1;
    if (material.has(Metallic)) material.metallic = 1;
    if (material.has(Emissive) && material.emissive == glm::vec3(0))
        material.emissive = glm::vec3(1);
    if (bump.image && !material.has(Normal)) {
        // Blender and others write normal maps as bump maps.
        material.map(Normal) = bump;
        if (!isNormalMap(*bump.image))
            material.map(Normal).image = std::make_shared<Image>(normalMapFromHeights(*bump.image));
    }
    if (opacity.image) {
        if (!color.image) color.mapping = opacity.mapping;
        color.image = std::make_shared<const Image>(withOpacity(color.image.get(), *opacity.image));
    }
}

void chooseCutouts(const std::vector<ImportedMaterial>& /*sources*/, Model& model) {
    for (Material& material : model.materials) {
        const TextureMap& color = material.map(MapSlot::BaseColor);
        if (material.alphaMode == AlphaMode::Opaque && color.image && hasHoles(*color.image))
            material.alphaMode = AlphaMode::Mask;
    }
}

}  // namespace midsummer
