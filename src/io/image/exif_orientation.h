#pragma once

// A camera stores its texels as the sensor lay, and notes in the Exif Orientation tag how to turn
// them upright (CIPA DC-008, "Exchangeable image file format for digital still cameras").

#include <string_view>

#include "base/image.h"

namespace midsummer {

/// The tag of a JPEG, PNG or WebP file, from 1 to 8. It is 1, upright, if absent or damaged.
int exifOrientation(std::string_view bytes);

/// Turns and mirrors the stored texels as an image viewer would show them.
template <typename Texel>
Grid<Texel> turnedUpright(Grid<Texel> stored, int orientation) {
    if (orientation == 1) return stored;
    // From 5 on, the stored rows are the picture's columns.
    const bool transposed = orientation >= 5;
    const bool reverseX = orientation % 4 >= 2;
    const bool reverseY = orientation % 4 == 3 || orientation % 4 == 0;
    Grid<Texel> upright(transposed ? glm::ivec2(stored.size.y, stored.size.x) : stored.size);
    for (int y = 0; y < upright.size.y; ++y) {
        for (int x = 0; x < upright.size.x; ++x) {
            const int across = reverseX ? upright.size.x - 1 - x : x;
            const int down = reverseY ? upright.size.y - 1 - y : y;
            upright.at(x, y) = transposed ? stored.at(down, across) : stored.at(across, down);
        }
    }
    return upright;
}

}  // namespace midsummer
