#include "io/model/phong.h"

#include <algorithm>
#include <cmath>

namespace midsummer {

void applyPhong(const Phong& phong, MaterialFactors& material) {
    constexpr float kMatteRoughness = 0.9F;
    // A Blinn-Phong exponent n matches a microfacet alpha of sqrt(2 / (n + 2)) (Walter et al.
    // 2007), and roughness is the square root of alpha.
    if (phong.exponent > 0) material.roughness = std::pow(2 / (phong.exponent + 2), 0.25F);
    if (phong.specularColor == glm::vec3(0)) material.roughness = kMatteRoughness;
    // Some exporters write 0 for a surface that they mean to be solid.
    if (phong.opacity > 0 && phong.opacity < 1) {
        material.opacity = phong.opacity;
        material.alphaMode = AlphaMode::Pane;
    }
}

float saturate(float value) {
    return value > 0 ? std::min(value, 1.0F) : 0;
}

}  // namespace midsummer
