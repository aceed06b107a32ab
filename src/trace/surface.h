#pragma once

#include "geometry/material.h"

namespace midsummer::trace {

/// What fills a solid, the sea or the liquid.
struct Interior {
    glm::vec3 extinction{0};  ///< For each metre.
    /// The colour of an endless depth of it in daylight. Its scattering is not traced.
    glm::vec3 albedo{0};
};

/// The point at which a ray meets a surface, with every map looked up.
struct Surface {
    glm::vec3 position{0};
    /// These are of unit length, and on the side that the ray came from.
    glm::vec3 geometricNormal{0, 0, 1};
    glm::vec3 normal{0, 0, 1};
    glm::vec3 coatNormal{0, 0, 1};
    bool front = true;
    /// A ray that starts this far off the surface does not hit it again through rounding.
    float margin = 0;
    /// `emissive` is what leaves towards the ray's origin.
    MaterialFactors material;
};

}  // namespace midsummer::trace
