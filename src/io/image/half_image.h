#pragma once

#include "base/image.h"

namespace midsummer {

/// A little under the largest half float, 65,504.
constexpr float kMaxHalfRadiance = 60000;

/// Radiance as IEEE half floats, from 0 to kMaxHalfRadiance.
using HalfImage = Grid<glm::u16vec4>;

/// Rounds, and clamps to that range.
HalfImage toHalves(const FloatImage& image);
FloatImage toFloats(const HalfImage& image);

}  // namespace midsummer
