#pragma once

#include "geometry/model.h"
#include "scene/data/scene.h"

namespace midsummer {

/// For a model that is opened or imported: plays its first clip, turns its lights on, and adds its
/// cameras to the scene's views. Call it once `entry` has its place.
void useModelContent(Scene& scene, ModelEntry& entry, const Model& model);

}  // namespace midsummer
