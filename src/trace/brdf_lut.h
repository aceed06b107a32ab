#pragma once

// What the rasteriser's BRDF (shaders/lighting/brdf.glsl) and the path tracer's have in common.

#include "base/image.h"

namespace midsummer {

/// Columns run over sqrt(n.v) and rows over roughness, both from 0 to 1 inclusive.
constexpr glm::ivec2 kBrdfLutSize(48, 128);
/// A smoother sheen would be a ring thinner than a pixel.
constexpr float kMinSheenRoughness = 0.15F;

/// The sheen lobe for white fibres: the "Charlie" distribution (Conty Estevez and Kulla 2017) times
/// the visibility of Neubelt and Pettineo 2013. `roughness` is at least kMinSheenRoughness.
float sheenBrdf(float nDotV, float nDotL, float nDotH, float roughness);

/// The BRDF lookup table (LUT) of the split-sum approximation (Karis 2013). A texel gives the
/// directional albedo of single-scattering GGX as `f0 * x + f90 * y`, and that of sheenBrdf as z.
/// That exceeds 1 at grazing angles, and the sheen is then divided by it.
const Grid<glm::vec4>& brdfLut();

}  // namespace midsummer
