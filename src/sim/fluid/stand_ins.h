#pragma once

#include "scene/stage.h"
#include "sim/fluid/solids.h"
#include "sim/state.h"

namespace midsummer {

/// Adds the motions that bring the models of the moving wall and the obstacles to where those are.
void addStandIns(const Scene& scene, const Stage& stage, const Solids& solids,
                 std::vector<Drift>& drifts);

}  // namespace midsummer
