#pragma once

#include "sim/particles/particles.h"

namespace midsummer {

/// The living in the order of their slots, which is that of their numbers.
inline std::vector<Particle> livingIn(const ParticleArrays& arrays) {
    std::vector<Particle> particles;
    for (size_t slot = 0; slot < arrays.blockCount() * kBlockSlots; ++slot) {
        if (arrays.isAlive(slot)) particles.push_back(arrays.inSlot(slot));
    }
    return particles;
}

/// The particles, and then the pieces of trail, of the last emitter of a line of descent.
inline std::vector<Particle> particlesOf(const std::vector<Emitter>& line,
                                         std::optional<double> start,
                                         const Surroundings& surroundings,
                                         std::vector<LightState>* lights = nullptr) {
    std::vector<ChainedEmitter> ancestors;
    ancestors.reserve(line.size());
    for (const Emitter& emitter : line) {
        ancestors.push_back({&emitter, Random(1).branch(static_cast<int64_t>(ancestors.size()))});
    }
    std::vector<ParticleSource> sources;
    addSources(ancestors, start, surroundings, sources);
    ParticleArrays arrays;
    std::vector<LightState> carried;
    emit(sources, arrays, carried);
    if (lights != nullptr) *lights = carried;
    return livingIn(arrays);
}

}  // namespace midsummer
