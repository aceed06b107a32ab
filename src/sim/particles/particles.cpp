#include "sim/particles/particles.h"

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <algorithm>

#include "base/error.h"
#include "scene/assets/shape_masks.h"
#include "sim/boats/fleet.h"
#include "sim/particles/light_cut.h"
#include "sim/particles/particle_kernel.h"
#include "sim/sky/sun_path.h"

namespace midsummer {
namespace {

constexpr size_t kBlocksPerTask = 128;

std::vector<ChainedEmitter> ancestorsOf(const std::vector<Emitter>& emitters, size_t index,
                                        int seed, const ShapeMasks* shapeMasks) {
    std::vector<ChainedEmitter> ancestors;
    for (const size_t ancestor : ancestryOf(emitters, index)) {
        ancestors.push_back(
            {&emitters[ancestor], Random(seed).branch(static_cast<int64_t>(ancestor)),
             shapeMasks != nullptr ? shapeMasks->of(emitters[ancestor].image) : nullptr});
    }
    return ancestors;
}

std::vector<glm::vec4> boatPosesOf(const Track& track, double time) {
    std::vector<glm::vec4> boatPoses;
    for (int step = 0; step <= kTrackSteps; ++step) {
        const Motion motion = track.at(time - step * double{kBoatStep});
        boatPoses.emplace_back(motion.position, -motion.ahead().y, motion.ahead().x);
    }
    return boatPoses;
}

size_t blocksOf(const ParticleSource& source) {
    return (source.slots() + kBlockSlots - 1) / kBlockSlots;
}

void addLights(const ParticleSource& source, size_t baseBlock, const ParticleArrays& particles,
               std::vector<LightState>& lights) {
    const Emitter& emitter = source.emitter();
    // Scaled so that light_intensity is the brightest that any channel gets.
    const glm::vec3 peak = glm::max(emitter.startColor, emitter.endColor) * emitter.brightness;
    const float maxChannel = std::max({peak.r, peak.g, peak.b}) * emitter.opacity;
    if (emitter.lightIntensity <= 0 || maxChannel < 1e-12F || source.trailSegments > 0) return;
    const size_t end = baseBlock * kBlockSlots + source.slots();
    for (size_t slot = baseBlock * kBlockSlots; slot < end && lights.size() < kMaxLights; ++slot) {
        if (!particles.isAlive(slot)) continue;
        const Particle particle = particles.inSlot(slot);
        if (particle.random >= emitter.lightShare || particle.opacity <= 0) continue;
        lights.push_back(
            {.position = particle.position,
             .intensity = particle.color * (particle.opacity / maxChannel * emitter.lightIntensity),
             .radius = particle.size / 2,
             .range = emitter.lightRange,
             .mergeable = emitter.lightRange >= kMinMergeRange});
    }
}

}  // namespace

void checkParticleLimits(const Scene& scene) {
    double particles = 0;
    auto lights = static_cast<double>(scene.lights.size());
    if (lights > kMaxLights) {
        throw InputError(fmt::format("the scene has {} lights, but may have at most {}",
                                     scene.lights.size(), kMaxLights));
    }
    for (size_t index = 0; scene.particles.enabled && index < scene.emitters.size(); ++index) {
        const Emitter& emitter = scene.emitters[index];
        const auto refuseBeyond = [&](double count, size_t limit, std::string_view things) {
            if (count <= static_cast<double>(limit)) return;
            throw InputError(fmt::format(
                "emitter.{}: its births over one life bring the scene to {:.0f} {}, but it may "
                "have at most {}",
                emitter.name.empty() ? std::to_string(index) : emitter.name, count, things, limit));
        };
        const auto ancestors = ancestorsOf(scene.emitters, index, scene.seed, nullptr);
        if (ancestors.empty()) continue;
        const SlotCounts counts = maxSlotsOf(ancestors, scene.particles.trailStep);
        refuseBeyond(particles += counts.particles + counts.trails, kMaxParticles, "particles");
        if (emitter.lightIntensity > 0) {
            refuseBeyond(lights += counts.particles * emitter.lightShare, kMaxLights, "lights");
        }
    }
}

Surroundings surroundingsOf(const Scene& scene, const LoadedScene& loadedScene) {
    return {.time = scene.time,
            .wind = scene.wind,
            .waterLevel = scene.ocean.enabled ? std::optional(scene.ocean.level) : std::nullopt,
            .ground = loadedScene.ground ? &loadedScene.ground->heights : nullptr,
            .trailStep = scene.particles.trailStep};
}

void addSources(std::span<const ChainedEmitter> ancestors, std::optional<double> start,
                const Surroundings& surroundings, std::vector<ParticleSource>& sources) {
    const Emitter& emitter = *ancestors.back().emitter;
    if (emitter.opacity <= 0) return;
    const auto add = [&](ParticleSource::Part part) {
        ParticleSource source(ancestors, start, surroundings, part);
        if (source.slots() > 0) sources.push_back(std::move(source));
    };
    add(ParticleSource::Part::Particles);
    if (emitter.trail > 0 || emitter.longExposure > 0) add(ParticleSource::Part::Trails);
}

void emit(std::span<const ParticleSource> sources, ParticleArrays& particles,
          std::vector<LightState>& lights) {
    struct Task {
        size_t source;
        size_t first;
        size_t count;
    };
    std::vector<size_t> baseBlocks;
    std::vector<Task> tasks;
    for (const ParticleSource& source : sources) {
        const size_t blocks = blocksOf(source);
        for (size_t first = 0; first < blocks; first += kBlocksPerTask) {
            tasks.push_back({baseBlocks.size(), first, std::min(kBlocksPerTask, blocks - first)});
        }
        baseBlocks.push_back(particles.addBlocks(blocks, source.style()));
    }
    tbb::parallel_for(size_t{0}, tasks.size(), [&](size_t index) {
        const Task& task = tasks[index];
        fillBlocks(sources[task.source], task.first, task.count, particles,
                   baseBlocks[task.source]);
    });
    for (size_t index = 0; index < sources.size(); ++index) {
        addLights(sources[index], baseBlocks[index], particles, lights);
    }
}

void emitParticles(const Scene& scene, const LoadedScene& loadedScene, ParticleArrays& particles,
                   std::vector<LightState>& lights, std::span<const BoatState> boats) {
    if (!scene.particles.enabled || scene.emitters.empty()) return;
    std::vector<Emitter> emitters = scene.emitters;
    const float dusk = nocturnalFactor(scene);
    for (Emitter& emitter : emitters) {
        emitter.opacity *= emitter.nocturnal ? dusk : 1;
        emitter.lightIntensity *= emitter.nocturnal ? dusk : 1;
        if (const BoatState* boat = findBoat(boats, emitter.aboard)) {
            // Only the boat's rocking is applied here. Its travel is applied at each particle's
            // birth.
            const glm::mat4 level = levelPose(boat->track->at(scene.time), 0);
            emitter.position = glm::inverse(level) * boat->pose * glm::vec4(emitter.position, 1);
        }
    }
    const Surroundings surroundings = surroundingsOf(scene, loadedScene);
    std::vector<ParticleSource> sources;
    for (size_t index = 0; index < emitters.size(); ++index) {
        const auto ancestors =
            ancestorsOf(emitters, index, scene.seed, loadedScene.shapeMasks.get());
        if (ancestors.empty()) continue;
        size_t added = sources.size();
        addSources(ancestors, ancestors.front().emitter->start, surroundings, sources);
        const BoatState* boat = findBoat(boats, ancestors.front().emitter->aboard);
        for (; boat != nullptr && added < sources.size(); ++added)
            sources[added].boatPoses = boatPosesOf(*boat->track, scene.time);
    }
    emit(sources, particles, lights);
}

}  // namespace midsummer
