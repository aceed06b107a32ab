#include "sim/simulation.h"

#include "sim/daylight.h"
#include "sim/fireworks.h"
#include "sim/fleet.h"
#include "sim/floating.h"
#include "sim/fluid/fluid.h"
#include "sim/fluid/stand_ins.h"
#include "sim/lights.h"
#include "sim/particles.h"
#include "sim/sea.h"
#include "sim/sun_path.h"
#include "sim/viewpoint.h"

namespace midsummer {

class Simulation::Parts {
public:
    const SimulationState& at(const Scene& scene, const Stage& stage) {
        checkParticleLimits(scene);
        Stopwatch stopwatch;
        sea_.update(scene, stage, state_.sea);
        state_.boats = fleet_.at(scene, stage, state_.sea);
        state_.drifts = driftsOn(state_.sea, stage, state_.boats);
        state_.camera = cameraInWorld(scene, stage, state_.boats);
        state_.timings = {stopwatch.lap("ocean")};

        state_.fluid = fluid_.at(scene);
        addStandIns(scene, stage, fluid_.solids(), state_.drifts);
        state_.timings.push_back(stopwatch.lap("fluid"));

        state_.lights = sceneLights(scene, state_.boats);
        state_.particles.clear(state_.camera.position);
        emitParticles(scene, stage, state_.particles, state_.lights, state_.boats);
        emitFireworks(scene, stage, state_.particles, state_.lights);
        state_.particles.sort();
        state_.timings.push_back(stopwatch.lap("particles"));

        updateSky(scene);
        state_.timings.push_back(stopwatch.lap("sky"));
        return state_;
    }

    Fluid& fluid() { return fluid_; }

private:
    void updateSky(const Scene& scene) {
        state_.daylight = hasAtmosphere(scene) ? daylight_.at(scene.sky, scene.time) : nullptr;
        state_.sun = state_.daylight ? sunOrMoon(scene, *state_.daylight) : scene.sun;
        state_.exposure = adaptedExposure(scene);
        state_.nocturnalShare = nocturnalShare(scene);
    }

    DaylightKeeper daylight_;
    Sea sea_;
    Fluid fluid_;
    Fleet fleet_;
    SimulationState state_;
};

Simulation::Simulation() : parts_(std::make_unique<Parts>()) {}
Simulation::~Simulation() = default;

const SimulationState& Simulation::at(const Scene& scene, const Stage& stage) {
    return parts_->at(scene, stage);
}

Fluid& Simulation::fluid() {
    return parts_->fluid();
}

}  // namespace midsummer
