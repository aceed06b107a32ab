#pragma once

#include "edit/picking.h"
#include "render/overlay/highlight.h"
#include "sim/animation/pose_cache.h"
#include "ui/scene_editor.h"
#include "ui/ui_state.h"

namespace midsummer {

/// Picks things up in the picture, shows where they would go, and puts them down. Places in the
/// picture run from (0, 0) at its top left to (1, 1). It needs a current OpenGL context.
class PlacementTool {
public:
    PlacementTool(ui::UiState& uiState, ui::SceneEditor& editor)
        : uiState_(uiState), editor_(editor) {}

    void click(const World& world, glm::vec2 place);
    /// Updates the markers and the ghost, a preview of where the selection would land. `place` is
    /// absent while the pointer is on the panel.
    void hover(const World& world, std::optional<glm::vec2> place);
    /// Draws the selection's highlight over the picture in the window's framebuffer.
    void draw();
    void precompile() { highlight_.precompile(); }
    void reloadShaders() { highlight_.reloadShaders(); }

    /// The ray through a place in the picture, from the camera of the last click or hover.
    Ray rayThrough(glm::vec2 place) const;

private:
    struct PickUp {
        Camera camera;
        glm::vec2 place{0};
    };

    void pickUp(const World& world, glm::vec2 place);
    float pixelsBetween(glm::vec2 first, glm::vec2 second) const;
    /// The scene with the selection put down; nothing if there is nowhere to put it.
    std::optional<Scene> tryPuttingDown(const World& world, glm::vec2 place) const;
    std::optional<glm::vec2> project(glm::vec3 point) const;

    ui::UiState& uiState_;
    ui::SceneEditor& editor_;
    std::optional<PickUp> lastPickUp_;  ///< Where a click last picked something up.
    Camera camera_;                     ///< In world space.
    LoadedScene shown_;                 ///< The selected model, then its ghost.
    PoseCache poses_;
    SimulationState motion_;
    Highlight highlight_;
};

}  // namespace midsummer
