#pragma once

#include "geometry/model.h"

namespace midsummer {

/// Whether an alpha test removes this texel.
inline bool isHole(glm::u8vec4 texel) {
    return texel.a < 128;
}

/// Whether the alpha in the colour map of the material with this index is something other than
/// opacity, such as gloss. Nobody models triangles only to hide them, so alpha is spare if it would
/// erase many whole ones. The exception is a card: a flat sheet that shows a leaf or a fence, and
/// may be divided finely so that it can bend. Call it before adding levels of detail.
bool hasSpareAlpha(const Model& model, size_t material);

}  // namespace midsummer
