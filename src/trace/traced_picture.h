#pragma once

#include "base/image.h"

namespace midsummer {

/// A path-traced picture. The sky that is seen directly is left to the renderer, which draws it
/// with its stars, sun and moon.
struct TracedPicture {
    FloatImage radiance;
    FloatImage backdrop;  ///< The share of that sky which each pixel shows.
    int paths = 0;        ///< For each pixel.
};

}  // namespace midsummer
