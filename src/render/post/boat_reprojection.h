#pragma once

#include <optional>

#include "render/frame.h"

namespace midsummer {

/// How to find, in the last frame, what rides on a boat. Both matrices start from world space.
struct BoatReprojection {
    glm::mat4 toBox;     ///< What is aboard lies between -1 and 1 on each axis.
    glm::mat4 toBefore;  ///< To where it was in the world.
};

/// For the boat that is nearest the camera, if there is one.
std::optional<BoatReprojection> reprojectionAboard(const Frame& frame);

}  // namespace midsummer
