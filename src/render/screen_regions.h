#pragma once

#include <array>

#include "base/bounds.h"
#include "gl/scissor.h"

namespace midsummer {

/// Holds every pixel in which some of the box may show, with one to spare on each side.
gl::Region pixelsUnder(const Bounds& box, const glm::mat4& viewProjection, glm::ivec2 size);

/// The rest of the picture, in four parts of which any may be empty.
std::array<gl::Region, 4> regionsAround(const gl::Region& region, glm::ivec2 size);

}  // namespace midsummer
