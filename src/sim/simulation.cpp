#include "sim/simulation.h"

#include <optional>

#include "sim/daylight.h"
#include "sim/fleet.h"
#include "sim/floating.h"
#include "sim/lights.h"
#include "sim/particles.h"
#include "sim/sea.h"
#include "sim/sun_path.h"
#include "sim/viewpoint.h"

namespace midsummer {
namespace {

struct ParticleInputs {
    std::vector<Emitter> emitters;
    bool enabled;
    Wind wind;
    std::shared_ptr<const Ground> ground;
    int seed;
    double time;
    float nocturnalShare;
    bool operator==(const ParticleInputs&) const = default;
};

}  // namespace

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

        updateParticles(scene, stage);
        state_.lights = sceneLights(scene, state_.boats);
        state_.lights.insert(state_.lights.end(), particles_.lights().begin(),
                             particles_.lights().end());
        state_.timings.push_back(stopwatch.lap("particles"));

        updateSky(scene);
        state_.timings.push_back(stopwatch.lap("sky"));
        return state_;
    }

private:
    void updateSky(const Scene& scene) {
        state_.daylight = hasAtmosphere(scene) ? daylight_.at(scene.sky, scene.time) : nullptr;
        state_.sun = state_.daylight ? sunOrMoon(scene, *state_.daylight) : scene.sun;
        state_.exposure = adaptedExposure(scene);
        state_.nocturnalShare = nocturnalShare(scene);
    }

    void updateParticles(const Scene& scene, const Stage& stage) {
        ParticleInputs inputs{
            scene.emitters, scene.particles.enabled, scene.wind, stage.ground, scene.seed,
            scene.time,     nocturnalShare(scene)};
        if (particleInputs_ != inputs) {
            particles_.emit(scene, stage.ground ? &stage.ground->heights : nullptr);
            particleInputs_ = std::move(inputs);
            sortedFrom_.reset();
        }
        if (sortedFrom_ != state_.camera.position) {
            particles_.sortBackToFront(state_.camera.position, state_.particles);
            sortedFrom_ = state_.camera.position;
        }
    }

    DaylightKeeper daylight_;
    Sea sea_;
    Fleet fleet_;
    ParticleSystem particles_;
    std::optional<ParticleInputs> particleInputs_;
    std::optional<glm::vec3> sortedFrom_;
    SimulationState state_;
};

Simulation::Simulation() : parts_(std::make_unique<Parts>()) {}
Simulation::~Simulation() = default;

const SimulationState& Simulation::at(const Scene& scene, const Stage& stage) {
    return parts_->at(scene, stage);
}

}  // namespace midsummer
