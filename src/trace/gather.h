#pragma once

#include "trace/traced_scene.h"

namespace midsummer::trace {

/// The light that falls on the surfaces of one frame, for each cell of a coarse grid. Rows run from
/// the bottom up, as OpenGL has them.
struct GatheredLight {
    /// The mean radiance from other surfaces over the hemisphere, and the sky's visibility.
    Grid<glm::vec4> light;
    Grid<float> depth;  ///< Along the view axis; 0 for the sky.
};

struct GatherRequest {
    glm::vec3 eye{0};
    glm::mat3 screenToRay{1};  ///< From (u, v, 1) to a ray that is 1 long along the view axis.
    float nearPlane = 0;
    glm::ivec2 pixels{1};
    int cellWidth = 1;  ///< Pixels.
    uint32_t sampleIndex = 0;
    uint32_t seed = 0;
};

/// A final gather: one path from the surface that each cell sees. It leaves out the direct light of
/// the sun, the lamps and the sky, which the rasteriser adds. The 16 cells of each block of 4 by 4
/// cover the hemisphere evenly between them (Keller and Heidrich 2001).
void gatherLight(const TracedScene& scene, const GatherRequest& request, GatheredLight& result);

}  // namespace midsummer::trace
