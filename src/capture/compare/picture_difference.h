#pragma once

// Measures of how far two pictures are apart. The two must have one size, and alpha is left out.

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/image.h"

namespace midsummer {

/// The measures that papers give, over the three 8-bit channels scaled to 0..1.
struct PictureError {
    double rmse = 0;  ///< The root of the mean squared error.
    double ssim = 1;  ///< The mean structural similarity: see ssim.h.

    /// The peak signal-to-noise ratio in decibels. For equal pictures it is infinite, and absent.
    std::optional<double> psnr() const;
    /// The name of each measure, and its value as a label or a table shows it.
    std::vector<std::pair<std::string, std::string>> figures() const;
};

PictureError errorOf(const Image& picture, const Image& reference);

struct PixelDifference {
    double meanSteps = 0;     ///< Over pixels and channels, in steps of 1/255.
    double changedShare = 0;  ///< Of the pixels, by more than one step in some channel.
};

PixelDifference pixelDifferenceOf(const Image& first, const Image& second);

/// In steps of 1/255, after averaging blocks of 4 by 4 pixels. This is for comparing drivers, since
/// correct ones may differ in single pixels: in rounding, at edges and in noise.
struct BlockDifference {
    double mean = 0;
    double worstTile = 0;  ///< The mean in the worst tile of 32 by 16 pixels.
};

BlockDifference blockDifferenceOf(const Image& first, const Image& second);

}  // namespace midsummer
