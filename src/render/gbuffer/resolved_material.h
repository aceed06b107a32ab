#pragma once

#include "gl/shader_library.h"
#include "render/gbuffer/model_store.h"
#include "scene/data/scene.h"

namespace midsummer {

/// A metallic-roughness material for physically based rendering (PBR): the model file's values with
/// the scene's overrides applied. gbuffer/material.glsl reads it, and lighting/brdf.glsl shades it.
class ResolvedMaterial {
public:
    ResolvedMaterial(const Material& material, GpuMaps maps, const Appearance& appearance,
                     const std::vector<NamedMaterial>& named);

    bool isGlass() const { return alphaMode_ == AlphaMode::Blend || alphaMode_ == AlphaMode::Pane; }
    bool hasHoles() const { return alphaMode_ == AlphaMode::Mask && maps_.color; }
    bool hasColorMap() const { return maps_.color != nullptr; }
    bool emits() const { return emissive_ != glm::vec3(0); }
    /// Emits evenly all over, as the bulb or shade around a light does.
    bool isLamp() const { return emits() && !maps_.emissive; }
    bool isDoubleSided() const { return doubleSided_; }
    /// Whether its reflection is, on average, too sharp for the sky's spherical harmonics, and so
    /// needs the SSR pass.
    bool isGlossy(float maxRoughness) const;

    /// For gbuffer/material.glsl.
    gl::Defines defines(const Scene& scene) const;
    void bind(gl::Program& program) const;

private:
    void apply(const MaterialOverride& values);

    GpuMaps maps_;
    glm::mat3 detailTransform_;
    glm::mat3 emissiveTransform_;
    glm::vec3 baseColor_;
    glm::vec3 emissive_;
    glm::vec3 fromFile_{1};  ///< 0 for each of albedo, roughness and metallic that is overridden.
    float opacity_;
    float roughness_;
    float metallic_;
    float specular_;
    float cutoff_;
    AlphaMode alphaMode_;
    bool doubleSided_;
    bool foliage_;
    bool nocturnal_ = false;
};

/// What gbuffer/maps.glsl needs for the scene's texture filter.
gl::Defines mapDefines(const Scene& scene);
gl::Filter mapFilter(const Scene& scene);

}  // namespace midsummer
