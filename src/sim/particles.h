#pragma once

#include <vector>

#include "scene/stage.h"
#include "sim/particle_source.h"
#include "sim/state.h"

namespace midsummer {

constexpr size_t kMostParticles = 2'000'000;

/// Throws InputError if the emitters could ever hold more than kMostParticles or kMostLights.
void checkParticleLimits(const Scene& scene);

Surroundings surroundingsOf(const Scene& scene, const Stage& stage);

/// Adds to `sources` those of an emitter's particles and trails that have any alive.
void addSources(std::span<const Ancestor> ancestors, std::optional<double> start,
                const Surroundings& surroundings, std::vector<ParticleSource>& sources);
/// Appends the sources' particles, and the lights that they carry.
void emit(std::span<const ParticleSource> sources, ParticleArrays& particles,
          std::vector<PointLight>& lights);

/// Appends those of the scene's emitters, at its time.
void emitParticles(const Scene& scene, const Stage& stage, ParticleArrays& particles,
                   std::vector<PointLight>& lights, std::span<const BoatState> boats = {});

}  // namespace midsummer
