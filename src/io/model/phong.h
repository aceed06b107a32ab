#pragma once

#include <optional>

#include "geometry/model.h"

namespace midsummer {

/// The values of a Phong or Blinn-Phong material that have no direct match in a Material. The
/// defaults stand for values that the file does not give.
struct Phong {
    std::optional<glm::vec3> specularColor;
    float exponent = 0;
    float opacity = 1;
};

/// Sets the material's roughness and opacity so that it looks like the Phong one.
void applyPhong(const Phong& phong, MaterialFactors& material);

/// Clamps to the range 0 to 1. NaN becomes 0.
float saturate(float value);

}  // namespace midsummer
