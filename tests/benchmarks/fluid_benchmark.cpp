#include <benchmark/benchmark.h>

#include "sim/fluid/solver.h"

namespace midsummer::fluid {
namespace {

/// One step of a collapsing column, a few steps after it was let go.
void fluidStep(benchmark::State& timer) {
    constexpr int kWarmUpSteps = 2;
    Setup setup;
    setup.start.tank.min = glm::vec3(0);
    setup.start.tank.max = {4, 3, 2};
    setup.bodies.emplace_back().min = glm::vec3(0);
    setup.bodies.back().max = {1, 0.8F, 2};
    setup.count = static_cast<int>(timer.range(0));
    const Plan plan(setup);
    State state = plan.seed(solidsOf(setup.start.tank, {}, 0));
    Neighbours neighbours;
    Solver solver(neighbours);
    for (int step = 0; step < kWarmUpSteps; ++step) solver.advance(state, plan, setup.start);
    for ([[maybe_unused]] const auto step : timer) solver.advance(state, plan, setup.start);
    timer.counters["particles"] = static_cast<double>(state.positions.size());
    timer.counters["steps_a_second"] = 1 / plan.stepSeconds();
}
BENCHMARK(fluidStep)
    ->RangeMultiplier(10)
    ->Range(10'000, 1'000'000)
    ->Iterations(8)
    ->MeasureProcessCPUTime()
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace midsummer::fluid
