#pragma once

#include "trace/snapshot.h"
#include "trace/surface.h"

namespace midsummer::trace {

constexpr float kWaterIor = 1.333F;

struct WaterOptics {
    Material material;
    Interior interior;
};

WaterOptics seaOptics(const OceanOptions& ocean);
WaterOptics liquidOptics(const FluidOptions& fluid);

/// One instance of a model, where it stands.
std::shared_ptr<const Placement> placedOnce(std::shared_ptr<const Model> model);

/// The sea and the liquid as meshes. Each keeps its address until it changes.
class WaterBodies {
public:
    void update(const Snapshot& snapshot);

    /// Null if there is none. The uv of a vertex is where it rests without waves.
    const std::shared_ptr<const Placement>& sea() const { return sea_; }
    /// Null if there is none.
    const std::shared_ptr<const Placement>& liquid() const { return liquid_; }

private:
    /// All that the sea's mesh depends on.
    struct SeaKey {
        OceanOptions options;
        double time = 0;
        int seed = 0;
        std::shared_ptr<const Shore> shore;
        glm::vec3 viewpoint{0};
        bool operator==(const SeaKey&) const = default;
    };

    SeaKey seaKey_;
    std::shared_ptr<const Placement> sea_;
    std::shared_ptr<const FluidFrame> fluid_;
    std::shared_ptr<const Placement> liquid_;
};

}  // namespace midsummer::trace
