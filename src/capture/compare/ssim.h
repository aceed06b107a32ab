#pragma once

#include "base/image.h"

namespace midsummer {

/// The mean structural similarity (SSIM) of two pictures of one size, which is 1 for equal ones.
/// Wang, Bovik, Sheikh and Simoncelli 2004, "Image Quality Assessment: From Error Visibility to
/// Structural Similarity", with the paper's constants and its Gaussian window of 11 by 11 pixels.
///
/// It is the mean over red, green and blue as they are stored, and over every place where the whole
/// window fits. In a picture too small for that, the window is cut down until it fits.
double ssimOf(const Image& first, const Image& second);

}  // namespace midsummer
