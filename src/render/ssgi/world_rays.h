#pragma once

#include "render/frame.h"

namespace midsummer {

/// Ray-traced global illumination, for `indirect.method = "world"`. The path tracer's rays take the
/// place of those that SSGI marches through the depth buffer: see trace/gather.h.
class WorldRays {
public:
    WorldRays();
    ~WorldRays();

    /// Traces one path for each cell of the coarse grid, on the CPU, and uploads the results.
    void trace(const Frame& frame);
    /// For ssgi/world.frag.
    void bind(gl::Program& program) const;

private:
    struct Rays;

    std::unique_ptr<Rays> rays_;  ///< Null until the first frame that needs it.
    gl::Texture light_{"world rays: light"};
    gl::Texture depth_{"world rays: depth"};
};

}  // namespace midsummer
