#pragma once

// The error of each pixel in false colour. The scale is fixed, so that any two maps can be
// compared.

#include <array>

#include "base/image.h"

namespace midsummer {

struct ErrorTick {
    float error = 0;
    const char* label = "";
};

/// The marks on a legend, from one end of the scale to the other.
constexpr std::array<ErrorTick, 5> kErrorTicks{
    {{0, "0"}, {0.01F, "0.01"}, {0.05F, "0.05"}, {0.1F, "0.1"}, {0.25F, "0.25+"}}};

/// Where an error lies on the scale, from 0 to 1. It goes by the square root, to show small errors.
float placeOnScale(float error);
/// From black through violet and red to pale yellow. It gets lighter all the way, so that it can
/// also be read in grey.
glm::u8vec4 colorOnScale(float place);

/// A pixel's error is the root of the mean square of its three channels' differences, from 0 to 1.
Image errorMapOf(const Image& picture, const Image& reference);

/// A sheet with the scale added at its foot, on the right. `em` is the font's size in pixels.
Image withErrorScale(const Image& sheet, float em);

}  // namespace midsummer
