#pragma once

// The wipe between A and B, the magnifier, and their section of the panel.

#include "ui/desk.h"
#include "ui/scene_editor.h"

namespace midsummer::ui {

void drawCompareSection(Desk& desk, SceneEditor& editor);

/// Over the picture, right of `left`.
void drawWipe(Comparison& comparison, float left);
void drawLoupe(const Desk& desk);

}  // namespace midsummer::ui
