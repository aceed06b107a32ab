#pragma once

#include "sim/firework_show.h"
#include "sim/particles.h"

namespace midsummer {

/// Seconds after its lighting by which nothing is left of any firework, whatever its parameters.
constexpr double kLongestFirework = 40;
/// Stars burn out up to this share of their life early.
constexpr float kStarVariation = 0.22F;
constexpr float kCrackleLife = 0.55F;

/// Turns each firework that is in the air into emitters, and appends their particles and lights.
/// Throws InputError if that would make more than kMostParticles.
void emitFireworks(const Scene& scene, const Stage& stage, ParticleArrays& particles,
                   std::vector<PointLight>& lights);

}  // namespace midsummer
