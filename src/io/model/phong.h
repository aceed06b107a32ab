#pragma once

#include <optional>

#include "io/model/imported_model.h"

namespace midsummer {

/// The channel of an opacity map whose file names none: its alpha if it uses that, or else its red.
constexpr int kAlphaOrGrey = -1;

/// Outside glTF, this slot holds the map that scales the Phong exponent.
constexpr TextureSlot kExponentSlot = TextureSlot::SpecularGlossiness;

/// The values of a Phong or Blinn-Phong material that have no direct match in a Material. The
/// defaults stand for values that the file does not give.
struct Phong {
    std::optional<glm::vec3> specularColor;
    float exponent = 0;
    float opacity = 1;
};

/// Sets the material's roughness and opacity so that it looks like the Phong one. Set its maps
/// first.
void applyPhong(const Phong& phong, ImportedMaterial& material);

/// The roughness whose highlight is as wide as that of this Blinn-Phong exponent, and its inverse.
float roughnessFromExponent(float exponent);
float exponentFromRoughness(float roughness);

/// Clamps to the range 0 to 1. NaN becomes 0.
float saturate(float value);

}  // namespace midsummer
