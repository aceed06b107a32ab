#include "render/ssgi/world_rays.h"

#include "render/ibl/environment.h"
#include "trace/gather.h"

namespace midsummer {
namespace {

/// The scene as the rays of a real-time frame see it. What would need a new BVH in every frame, or
/// a light that the other passes add, is left out: water, wind, air and the particles' lights.
trace::Snapshot snapshotOf(const Frame& frame) {
    trace::Snapshot snapshot(frame.scene, frame.loadedScene, frame.simulation);
    snapshot.state.sea = {};
    snapshot.state.fluid = nullptr;
    std::erase_if(snapshot.state.lights, [](const LightState& light) { return light.mergeable; });
    Scene& scene = snapshot.scene;
    scene.wind.speed = 0;
    scene.volumetrics.enabled = false;
    scene.sky.aerialPerspective = 0;
    scene.path = {.clamp = scene.indirect.brightest};
    return snapshot;
}

/// Whether rays would find the same in both. The camera and the time do not matter by themselves.
bool looksSame(const trace::Snapshot& last, const trace::Snapshot& next) {
    const SimulationState& a = last.state;
    const SimulationState& b = next.state;
    return a.sun == b.sun && a.daylight == b.daylight && a.nocturnalFactor == b.nocturnalFactor &&
           a.lights == b.lights && a.rigidMotions == b.rigidMotions && a.poses == b.poses;
}

}  // namespace

struct WorldRays::Rays {
    trace::TracedScene scene;
    trace::GatheredLight gathered;
    int lastSample = -1;
};

WorldRays::WorldRays() = default;
WorldRays::~WorldRays() = default;

void WorldRays::trace(const Frame& frame) {
    if (!rays_) rays_ = std::make_unique<Rays>();
    // Any change but of the camera or the time starts the samples afresh.
    const int sample = frame.history.sampleIndex;
    const bool continues = sample > 0 && rays_->lastSample == sample - 1;
    rays_->lastSample = sample;
    if (!continues || frame.history.continuity == Continuity::Moving) {
        auto snapshot = std::make_shared<trace::Snapshot>(snapshotOf(frame));
        if (!continues || !looksSame(*rays_->scene.snapshot, *snapshot)) {
            if (frame.simulation.daylight) snapshot->sky = meanSky(*frame.simulation.daylight);
            rays_->scene.update(std::move(snapshot));
        }
    }
    trace::gatherLight(rays_->scene,
                       {.eye = frame.lens.eye,
                        .screenToRay = frame.lens.screenToRay(frame.jitter / glm::vec2(frame.size)),
                        .nearPlane = kNearPlane,
                        .pixels = frame.size,
                        .cellWidth = frame.cellWidth,
                        .sampleIndex = static_cast<uint32_t>(sample),
                        .seed = static_cast<uint32_t>(frame.scene.seed)},
                       rays_->gathered);
    light_.ensure({.format = GL_RGBA32F, .size = frame.cells});
    light_.upload(rays_->gathered.light.texels.data());
    depth_.ensure({.format = GL_R32F, .size = frame.cells});
    depth_.upload(rays_->gathered.depth.texels.data());
}

void WorldRays::bind(gl::Program& program) const {
    program.set("uTracedLight", light_);
    program.set("uTracedDepth", depth_);
}

}  // namespace midsummer
