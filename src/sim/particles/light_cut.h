#pragma once

#include <vector>

#include "sim/state.h"

namespace midsummer {

/// A particle's light may be merged if it reaches this many metres, so that it lights much of the
/// picture and clustering cannot cull it.
constexpr float kMinMergeRange = 100;

/// Returns the lights that are not mergeable, unchanged and in order, followed by at most
/// `maxCount` that approximate the others: a cut through a light tree (after Walter et al. 2005,
/// "Lightcuts"). The cut is the same for every pixel, so it leaves no seams. Each cluster has its
/// members' summed intensity, lies at their power-weighted centroid, and has their spread as its
/// radius.
std::vector<LightState> mergeFarLights(const std::vector<LightState>& lights, int maxCount);

}  // namespace midsummer
