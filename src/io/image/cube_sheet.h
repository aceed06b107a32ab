#pragma once

// A whole cube map in one image: a cross, or a strip of +X -X +Y -Y +Z -Z.
//
//        +Y                +Y
//     -X +Z +X -Z       -X +Z +X
//        -Y                -Y
//                          -Z, upside down

#include <array>
#include <string>

#include "base/image.h"

namespace midsummer {

/// Whether it has the shape of a strip, or that of a cross with nothing in its corners.
bool looksLikeCubeSheet(const FloatImage& image);

/// Cuts out the faces, in OpenGL's order and orientation. Throws InputError, which starts with
/// `name`, if the image has no such shape.
std::array<FloatImage, 6> cutCubeSheet(const FloatImage& sheet, const std::string& name);

}  // namespace midsummer
