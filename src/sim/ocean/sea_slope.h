#pragma once

#include "sim/ocean/sea_surface.h"

namespace midsummer {

/// The sea's dy/dx and dy/dz at the point that rests at `xz`, with even its finest waves.
glm::vec2 slopeAt(const SeaSurface& sea, glm::vec2 xz);

}  // namespace midsummer
