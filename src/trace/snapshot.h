#pragma once

#include "scene/assets/loaded_scene.h"
#include "sim/state.h"

namespace midsummer::trace {

/// All that is traced at one instant. It is a copy, so another thread may read it while the
/// simulation goes on.
struct Snapshot {
    Snapshot(Scene sceneNow, LoadedScene loaded, const SimulationState& simulation);

    Scene scene;
    LoadedScene loadedScene;
    /// With no particles, and with a range only on those lights that were given one.
    SimulationState state;
    /// The sky's images, or null for one colour. An atmosphere's come from the renderer.
    std::shared_ptr<const SkyFaces> sky;
};

}  // namespace midsummer::trace
