#pragma once

#include "scene/assets/loaded_scene.h"

namespace midsummer {

/// The clip that a placement's `animation` names, as an index into Model::clips, if there is one.
std::optional<size_t> clipOf(const Placement& placement);

/// Throws InputError, naming the key, if an `animation` names a clip that its model lacks.
void checkClips(const LoadedScene& loadedScene);

}  // namespace midsummer
