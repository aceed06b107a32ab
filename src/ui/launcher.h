#pragma once

#include "scene/scene.h"
#include "scene/stage.h"

namespace midsummer::ui {

/// In a scene with fireworks, a folding section with a button that fires each kind of shell.
void drawLauncher(Scene& scene, const Stage& stage);

}  // namespace midsummer::ui
