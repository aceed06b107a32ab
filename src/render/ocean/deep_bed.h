#pragma once

#include <optional>

#include "render/frame.h"

namespace midsummer {

/// The height below which the water lets less than half of the bed's light through, so that the
/// light at the surface serves for it: the lighting passes skip it, and ocean/surface.frag lights
/// it. Nothing if all of the bed must be lit, as when it is seen from the water or has a lamp.
std::optional<float> deepBedLevel(const Frame& frame);

}  // namespace midsummer
