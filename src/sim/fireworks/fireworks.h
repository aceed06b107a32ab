#pragma once

#include "sim/fireworks/firework_show.h"
#include "sim/particles/particles.h"

namespace midsummer {

/// Seconds after its lighting by which nothing is left of any firework, whatever its parameters.
constexpr double kLongestFirework = 40;
/// Stars burn out up to this fraction of their life early.
constexpr float kStarVariation = 0.22F;
constexpr float kCrackleLife = 0.55F;

/// Turns each firework that is in the air into emitters, and appends their particles and lights.
/// Throws InputError if that would make more than kMaxParticles.
void emitFireworks(const Scene& scene, const LoadedScene& loadedScene, ParticleArrays& particles,
                   std::vector<LightState>& lights);

}  // namespace midsummer
