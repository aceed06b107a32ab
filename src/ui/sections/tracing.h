#pragma once

// The path tracer in the window: its switch, its views, and the card that tells how far it has
// come.

#include "ui/ui_state.h"

namespace midsummer::ui {

void toggleTracing(Scene& scene);
/// Traces the scene, and shows it in this way. That takes the place of a pinned scene.
void showTraced(Comparison& comparison, Scene& scene, TracedView view);
/// Goes from the traced picture to the wipe, then to the error, and back.
void showNextTracedView(Comparison& comparison, Scene& scene);

/// A button for each view, in one row.
void drawTracedViews(Comparison& comparison, Scene& scene);
/// In the window's top right corner, while the scene is traced.
void drawTracingCard(const UiState& uiState, const Scene& scene);

}  // namespace midsummer::ui
