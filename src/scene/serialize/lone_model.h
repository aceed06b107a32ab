#pragma once

#include "scene/assets/scene_loader.h"

namespace midsummer {

/// The scene that shows one model file: in a studio's light, over a contact shadow, with views that
/// fill a picture of this aspect. `assignments` are those that will be applied to it afterwards.
Scene loneModelScene(const std::filesystem::path& path, float aspect, SceneLoader& loader,
                     const std::vector<Assignment>& assignments);

}  // namespace midsummer
