#pragma once

#include <array>

#include "base/image.h"

namespace midsummer {

/// Resamples an equirectangular image, whose middle lies at -Z, into a cube map in OpenGL's layout.
/// A sun keeps its energy, however small it is and wherever it stands.
std::array<FloatImage, 6> projectPanorama(FloatImage panorama);

}  // namespace midsummer
