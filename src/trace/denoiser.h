#pragma once

#include <functional>

#include "base/image.h"

namespace midsummer::trace {

/// The means of a pixel's paths.
struct NoisyPixel {
    glm::vec3 radiance{0};
    float variance = 0;         ///< Of the radiance, as a mean over its channels.
    glm::vec3 albedo{0};        ///< Black where there is nothing to filter.
    glm::vec3 normal{0, 0, 1};  ///< Shorter than 1 where the paths met different ones.
    float distance = 1;
};

/// Filters a picture of this many paths a pixel, and adds it to `sum`, which gives the size. Each
/// of the `levels` has taps twice as far apart as the last.
///
/// The radiance is divided by the albedo, so that textures are not blurred. The light that is left
/// goes through an edge-avoiding a-trous wavelet filter (Dammertz et al. 2010), which stops at a
/// change of normal or distance, and at any change of light that its noise does not explain
/// (Schied et al. 2017, "Spatiotemporal Variance-Guided Filtering").
void addDenoised(const std::function<NoisyPixel(int, int)>& pixelAt, int paths, int levels,
                 FloatImage& sum);

}  // namespace midsummer::trace
