#pragma once

#include "scene/assets/loaded_scene.h"

namespace midsummer {

/// A file's material as the scene shows it: with the `[[material]]` of its name applied, and then
/// the model's own `material`. Both renderers and picking use this.
Material withOverrides(Material material, const Appearance& appearance, const Scene& scene,
                       const LoadedScene& loadedScene);

}  // namespace midsummer
