#pragma once

#include "sim/fluid/neighbours.h"
#include "sim/fluid/plan.h"

namespace midsummer::fluid {

/// Position-based fluids (Macklin and Mueller 2013), with one iteration in each of several small
/// substeps (Macklin et al. 2019). It holds scratch memory, and nothing from step to step.
class Solver {
public:
    /// Others may use `neighbours` between steps, which saves the memory of a second set of lists.
    explicit Solver(Neighbours& neighbours) : neighbours_(neighbours) {}

    /// One step, under the tank and obstacles of `settings` and the stirring of `spoons`.
    void advance(State& state, const Plan& plan, const LiveFluid& settings,
                 std::span<const FluidEvent> spoons = {});

private:
    void sort(const State& state);
    void blend(const Solids& solids, Forces forces);

    Neighbours& neighbours_;
    std::vector<glm::vec4> positions_;
    std::vector<glm::vec4> velocities_;
    std::vector<glm::vec4> scratch_;
};

}  // namespace midsummer::fluid
