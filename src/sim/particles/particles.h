#pragma once

#include <vector>

#include "scene/assets/loaded_scene.h"
#include "sim/particles/particle_source.h"
#include "sim/state.h"

namespace midsummer {

constexpr size_t kMaxParticles = 2'000'000;

/// Throws InputError if the emitters could ever hold more than kMaxParticles or kMaxLights.
void checkParticleLimits(const Scene& scene);

Surroundings surroundingsOf(const Scene& scene, const LoadedScene& loadedScene);

/// Appends the sources of an emitter's particles and of their trails, if any may be alive.
void addSources(std::span<const ChainedEmitter> ancestors, std::optional<double> start,
                const Surroundings& surroundings, std::vector<ParticleSource>& sources);
/// Appends the sources' particles, and the lights that they carry.
void emit(std::span<const ParticleSource> sources, ParticleArrays& particles,
          std::vector<LightState>& lights);

/// Appends the particles and lights of the scene's emitters, at its time.
void emitParticles(const Scene& scene, const LoadedScene& loadedScene, ParticleArrays& particles,
                   std::vector<LightState>& lights, std::span<const BoatState> boats = {});

}  // namespace midsummer
