#pragma once

#include <array>

#include "base/image.h"

namespace midsummer {

/// Brings every texel of a cube map down to `limit` without losing light: a sun that is brighter
/// keeps its energy, hue and direction, and grows into as wide a disc as that takes. Returns the
/// solid angle of the largest disc, in steradians. Only a sky that is full loses light.
float spreadSuns(std::array<FloatImage, 6>& faces, float limit);

}  // namespace midsummer
