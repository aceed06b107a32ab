#include "trace/snapshot.h"

#include "sim/lights.h"

namespace midsummer::trace {

Snapshot::Snapshot(Scene sceneNow, LoadedScene loaded, const SimulationState& simulation)
    : scene(std::move(sceneNow)), loadedScene(std::move(loaded)), sky(loadedScene.sky) {
    state.sun = simulation.sun;
    state.daylight = simulation.daylight;
    state.nocturnalFactor = simulation.nocturnalFactor;
    state.lights = simulation.lights;
    state.sea = simulation.sea;
    state.fluid = simulation.fluid;
    state.rigidMotions = simulation.rigidMotions;
    state.poses = simulation.poses;
    state.camera = simulation.camera;

    // The rasteriser cuts a lamp's light off where it is faint, to save time.
    scene.lighting.cutoff = 0;
    const std::vector<LightState> uncut = sceneLights(scene, simulation.boats);
    for (size_t i = 0; i < std::min(uncut.size(), state.lights.size()); ++i)
        state.lights[i].range = uncut[i].range;
}

}  // namespace midsummer::trace
