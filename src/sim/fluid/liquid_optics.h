#pragma once

#include "scene/data/fluid.h"

namespace midsummer {

/// Coefficients per metre. They are chosen by eye, as a pool this small would otherwise show no
/// colour.
struct LiquidOptics {
    glm::vec3 absorption;
    glm::vec3 scattering;

    glm::vec3 extinction() const { return absorption + scattering; }
    glm::vec3 albedo() const { return scattering / glm::max(extinction(), 1e-6F); }
};

inline LiquidOptics opticsOf(const FluidOptions& fluid) {
    switch (fluid.material) {
        case FluidMaterial::Water:
            return {{2.4F, 0.45F, 0.32F}, {0.02F, 0.2F, 0.25F}};
        case FluidMaterial::Wine:
            return {{3.5F, 38, 24}, {0.25F, 0.05F, 0.1F}};
        case FluidMaterial::Milk:
            return {{9, 13, 30}, {70, 85, 100}};
        case FluidMaterial::Particles:
            return {glm::vec3(30), glm::vec3(30)};
        case FluidMaterial::Custom:
            break;
    }
    return {fluid.absorption, fluid.scattering};
}

}  // namespace midsummer
