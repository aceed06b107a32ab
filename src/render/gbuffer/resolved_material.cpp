#include "render/gbuffer/resolved_material.h"

#include <utility>

namespace midsummer {

ResolvedMaterial::ResolvedMaterial(const Material& material, GpuMaps maps,
                                   const Appearance& appearance,
                                   const std::vector<NamedMaterial>& named)
    : maps_(std::move(maps)),
      detailTransform_(1),
      emissiveTransform_(1),
      baseColor_(material.baseColor),
      emissive_(material.emissive),
      opacity_(material.opacity),
      roughness_(material.roughness),
      metallic_(material.metallic),
      specular_(material.specular),
      cutoff_(material.alphaCutoff),
      alphaMode_(material.alphaMode),
      doubleSided_(material.doubleSided),
      foliage_(material.doubleSided && material.alphaMode == AlphaMode::Mask) {
    const MaterialOverride& own = appearance.material;
    for (const NamedMaterial& entry : named) {
        if (entry.name != material.name) continue;
        MaterialOverride shared = entry.values;
        // Tint and emission multiply, so a shared value that the model overrides must not be
        // applied at all.
        if (own.tint) shared.tint.reset();
        if (own.emission) shared.emission.reset();
        apply(shared);
    }
    apply(own);
}

void ResolvedMaterial::apply(const MaterialOverride& values) {
    if (values.baseColor) fromFile_.x = 0;
    if (values.roughness) fromFile_.y = 0;
    if (values.metallic) fromFile_.z = 0;
    baseColor_ = values.baseColor.value_or(baseColor_) * values.tint.value_or(glm::vec3(1));
    emissive_ *= values.emission.value_or(1);
    nocturnal_ |= values.nocturnal;
    roughness_ = values.roughness.value_or(roughness_);
    metallic_ = values.metallic.value_or(metallic_);
    specular_ = values.specular.value_or(specular_);
    opacity_ = values.opacity.value_or(opacity_);
    if (values.opacity && alphaMode_ != AlphaMode::Mask)
        alphaMode_ = opacity_ < 1 ? AlphaMode::Blend : AlphaMode::Opaque;
}

bool ResolvedMaterial::isGlossy(float maxRoughness) const {
    const glm::vec4 mean = maps_.detail ? maps_.detail->mean : glm::vec4(1);
    const float roughness = roughness_ * glm::mix(1.0F, mean.z, fromFile_.y);
    const float metallic = metallic_ * glm::mix(1.0F, mean.w, fromFile_.z);
    return !foliage_ && (metallic > 0.25F || (roughness < maxRoughness && specular_ > 0));
}

gl::Defines ResolvedMaterial::defines(const Scene& scene) const {
    return mapDefines(scene) +
           gl::Defines{{"COLOR_MAP", maps_.color != nullptr},
                       {"DETAIL_MAP", maps_.detail != nullptr},
                       {"EMISSIVE_MAP", maps_.emissive != nullptr},
                       {"UV_TRANSFORMS",
                        detailTransform_ != glm::mat3(1) || emissiveTransform_ != glm::mat3(1)},
                       {"FOLIAGE", foliage_},
                       {"GLASS", isGlass()}};
}

void ResolvedMaterial::bind(gl::Program& program) const {
    program.set("uBaseColor", glm::vec4(baseColor_, opacity_));
    program.set("uMaterialFactors", glm::vec4(roughness_, metallic_, specular_, cutoff_));
    program.set("uFromFile", fromFile_);
    program.set("uEmissive", emissive_);
    program.set("uNocturnal", nocturnal_ ? 1.0F : 0.0F);
    program.set("uDetailTransform", detailTransform_);
    program.set("uEmissiveTransform", emissiveTransform_);
    if (maps_.color) program.set("uColorMap", maps_.color->texture);
    if (maps_.detail) program.set("uDetailMap", maps_.detail->texture);
    if (maps_.emissive) program.set("uEmissiveMap", maps_.emissive->texture);
}

gl::Defines mapDefines(const Scene& scene) {
    return {{"NORMAL_MAPS", scene.lighting.normalMaps},
            {"ANISOTROPIC", scene.render.textureFilter == TextureFilter::Anisotropic}};
}

gl::Filter mapFilter(const Scene& scene) {
    switch (scene.render.textureFilter) {
        case TextureFilter::Bilinear:
            return gl::Filter::Bilinear;
        case TextureFilter::Trilinear:
            return gl::Filter::Trilinear;
        default:
            return gl::Filter::Anisotropic;
    }
}

}  // namespace midsummer
