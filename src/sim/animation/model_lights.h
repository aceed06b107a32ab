#pragma once

#include "scene/assets/loaded_scene.h"
#include "sim/state.h"

namespace midsummer {

/// Adds the lights of the models with `lights = true` to the state's, where its poses and rigid
/// motions put them. Returns the scene's sun, or the directional light that takes its place.
Sun addModelLights(const Scene& scene, const LoadedScene& loadedScene, SimulationState& state);

}  // namespace midsummer
