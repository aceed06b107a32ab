#pragma once

// The orientation of the faces of a cube map (skybox).
// They are in OpenGL's order: +X -X +Y -Y +Z -Z.

#include <array>

#include "base/image.h"
#include "io/image/cube_texels.h"

namespace midsummer {

/// Turns and flips six equal squares into OpenGL's layout. Tools disagree on it, so the layout of
/// the images is taken to be the one in which their edges meet. If none does, each image is
/// oriented so that it reads from inside as it does in the file.
void orientFaces(std::array<FloatImage, 6>& faces);

/// Turns a square image clockwise; a negative count turns it the other way.
void rotateFace(FloatImage& face, int quarterTurns);

/// Mirrors the whole sky, so that -Z and +Z change places.
void mirrorFaces(std::array<FloatImage, 6>& faces);

}  // namespace midsummer
