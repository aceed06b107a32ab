#pragma once

#include <optional>

#include "app/quality_governor.h"
#include "edit/picking.h"
#include "ui/desk.h"
#include "ui/scene_editor.h"

namespace midsummer {

/// The window's picture of the scene that is being edited: draws it at the quality that the
/// machine sustains, lets it settle, and takes its readings. It needs a current OpenGL context.
class LivePicture {
public:
    LivePicture(ui::Desk& desk, ui::SceneEditor& editor, StageLoader& loader);

    /// The next frame, unless the picture rests. An edit that cannot be drawn is taken back, and
    /// its cause is thrown.
    void draw();
    /// Puts another editor in place of the present one, but only if its scene can be drawn.
    void replace(ui::SceneEditor next);

    bool exists() const { return drawn_.has_value(); }
    /// Paused, unchanged, and drawn so often that more frames would not show.
    bool isSettled() const;
    /// Several edits may fall within one frame, and each needs the stage that the last one left.
    /// There is none for a scene that cannot be loaded; drawing it will report that.
    std::optional<World> world();
    const Stage& stage() const { return stage_; }
    /// As last drawn. There is none before the first frame.
    const SimulationState& simulation() const { return *simulation_; }
    Studio& studio() { return studio_; }

private:
    /// What the picture was last drawn from.
    struct Drawn {
        Scene scene;
        Shot shot;
        int repeats = 0;
    };

    bool isUnchanged() const;
    void render(const Scene& scene);
    void takeReadings(double milliseconds);

    ui::Desk& desk_;
    ui::SceneEditor& editor_;
    StageLoader& loader_;
    Studio studio_;
    QualityGovernor governor_;
    Stage stage_;
    const SimulationState* simulation_ = nullptr;
    std::optional<ui::SceneEditor> drawable_;  ///< The editor when its scene last proved drawable.
    std::optional<Drawn> drawn_;
};

}  // namespace midsummer
