#pragma once

#include <vector>

#include "sim/state.h"

namespace midsummer {

/// The scene's own lights at its time, in their order, without the nocturnal ones by day.
std::vector<PointLight> sceneLights(const Scene& scene, std::span<const BoatState> boats = {});

}  // namespace midsummer
