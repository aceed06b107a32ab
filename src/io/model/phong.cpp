#include "io/model/phong.h"

#include <algorithm>
#include <cmath>

namespace midsummer {

void applyPhong(const Phong& phong, ImportedMaterial& material) {
    constexpr float kMatteRoughness = 0.9F;
    constexpr float kMaxExponent = 1000;  // The top of MTL's range.
    MaterialFactors& values = material.values;
    const auto has = [&](TextureSlot slot) { return !material.map(slot).name.empty(); };
    if (phong.exponent > 0) values.roughness = roughnessFromExponent(phong.exponent);
    // Exporters often leave a factor at 0 when a map takes its place.
    if (phong.exponent <= 1 && has(kExponentSlot)) {
        values.roughness = roughnessFromExponent(kMaxExponent);
    }
    if (phong.specularColor == glm::vec3(0) && !has(TextureSlot::PhongSpecular)) {
        values.roughness = kMatteRoughness;
    }
    // Some exporters write 0 for a surface that they mean to be solid.
    if (phong.opacity > 0 && phong.opacity < 1) {
        values.opacity = phong.opacity;
        values.alphaMode = AlphaMode::Pane;
    }
}

// A Blinn-Phong exponent n matches a microfacet alpha of sqrt(2 / (n + 2)) (Walter et al. 2007),
// and roughness is the square root of alpha.
float roughnessFromExponent(float exponent) {
    return std::pow(2 / (exponent + 2), 0.25F);
}

float exponentFromRoughness(float roughness) {
    constexpr float kMinRoughness = 0.01F;
    return 2 / std::pow(std::max(roughness, kMinRoughness), 4.0F) - 2;
}

float saturate(float value) {
    return value > 0 ? std::min(value, 1.0F) : 0;
}

}  // namespace midsummer
