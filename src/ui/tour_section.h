#pragma once

#include "ui/desk.h"
#include "ui/scene_editor.h"

namespace midsummer::ui {

/// From the scene's present time, or else from the first keyframe.
void playTour(Desk& desk, SceneEditor& editor, bool fromNow);
/// Plays it from its start, or stops it.
void toggleTour(Desk& desk, SceneEditor& editor);
/// Adds one, and says so.
void markKeyframe(Desk& desk, SceneEditor& editor);

/// The panel's list of keyframes.
void drawTour(Desk& desk, SceneEditor& editor);

}  // namespace midsummer::ui
