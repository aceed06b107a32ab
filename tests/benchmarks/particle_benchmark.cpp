#include <benchmark/benchmark.h>

#include <algorithm>

#include "sim/particles/particles.h"
#include "sim/simulation.h"

namespace midsummer {
namespace {

/// Droplets over a curved lip, with drag, wind, turbulence, stretching and death at the water.
/// They live just too briefly to reach it, so that all `count` are alive.
Scene dropletScene(int64_t count) {
    Scene scene;
    scene.camera.position = {70, 75, 160};
    scene.wind.speed = 3;
    Emitter& droplets = scene.emitters.emplace_back();
    droplets.curve = {
        {-110, 50, -80}, {-70, 50, -150}, {0, 50, -175}, {70, 50, -150}, {110, 50, -80}};
    droplets.direction = {0, 0, 1};
    droplets.rate = static_cast<float>(count) / droplets.life;
    droplets.variation = 0;
    droplets.speed = 6;
    droplets.speedVariation = 0.3F;
    droplets.acceleration = {0, -9.8F, 0};
    droplets.drag = 0.2F;
    droplets.turbulence = 0.5F;
    droplets.stretch = 0.05F;
    droplets.diesAtWater = true;
    return scene;
}

void particlesUpdateAndSort(benchmark::State& state) {
    const Scene scene = dropletScene(state.range(0));
    Surroundings surroundings{.wind = scene.wind, .waterLevel = 0};
    const std::array ancestors{ChainedEmitter{scene.emitters.data(), Random(0)}};
    ParticleArrays particles;
    const auto step = [&] {
        surroundings.time += 1.0 / 60;
        std::vector<ParticleSource> sources;
        std::vector<LightState> lights;
        addSources(ancestors, std::nullopt, surroundings, sources);
        particles.clear(scene.camera.position);
        emit(sources, particles, lights);
        particles.sort();
    };
    step();
    for ([[maybe_unused]] const auto frame : state) {
        step();
        benchmark::DoNotOptimize(particles.order().data());
    }
    state.counters["alive"] = static_cast<double>(particles.size());
}

/// The yardstick: the same particles' depths, in the order in which they are made.
void particlesStdSortOfDepths(benchmark::State& state) {
    const Scene scene = dropletScene(state.range(0));
    Simulation simulation;
    const ParticleArrays& particles = simulation.at(scene, {}).particles;
    std::vector<float> depths;
    for (size_t slot = 0; slot < particles.blockCount() * kBlockSlots; ++slot) {
        if (!particles.isAlive(slot)) continue;
        depths.push_back(glm::distance(particles.inSlot(slot).position, scene.camera.position));
    }
    for ([[maybe_unused]] const auto frame : state) {
        state.PauseTiming();
        std::vector<float> sorted = depths;
        state.ResumeTiming();
        std::sort(sorted.begin(), sorted.end());
        benchmark::DoNotOptimize(sorted.data());
    }
}

BENCHMARK(particlesUpdateAndSort)
    ->Arg(150'000)
    ->Arg(1'500'000)
    ->MeasureProcessCPUTime()
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK(particlesStdSortOfDepths)->Arg(150'000)->UseRealTime()->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace midsummer
