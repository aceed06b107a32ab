#pragma once

// Wendland's C2 function, (1 - q)^4 (1 + 4q), under which particles do not pair up (Dehnen and Aly
// 2012). It is left unnormalised: densities are compared with what it sums to in a lattice.

#include "sim/fluid/kernels.h"

namespace midsummer::fluid {

/// Its gradient is -kSlope (1 - q)^3 times the offset.
constexpr float kSlope = 20 / (kSupport * kSupport);

/// Sums over a cubic lattice of unit spacing, which is liquid at rest.
struct Calibration {
    float weights = 0;
    float slopeSquares = 0;
    float blendPerViscosity = 0;
    /// A wall at a distance d weighs wallWeight (1 - d / wallReach)^3. That has the value and the
    /// slope of the lattice's mirror image, for the layer that touches the wall.
    float wallWeight = 0;
    float wallReach = 0;
};

const Calibration& calibration();

}  // namespace midsummer::fluid
