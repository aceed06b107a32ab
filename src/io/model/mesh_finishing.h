#pragma once

#include <functional>

#include "geometry/rig.h"

namespace midsummer {

/// Gives a baked model its missing normals, levels of detail (LOD), point sizes and bounds, and
/// keeps the rig's bindings in step. Read the materials first. `progress` is called with the
/// fraction done, from any thread.
void finishMeshes(Model& model, Rig& rig, bool isGltf, const std::function<void(float)>& progress);

}  // namespace midsummer
