#pragma once

#include "geometry/model.h"
#include "sim/fluid/fluid_frame.h"

namespace midsummer::trace {

/// A closed, smooth surface around the liquid's particles, with no levels of detail.
Mesh liquidMesh(const FluidFrame& fluid);
/// The particles themselves, as points.
Mesh particleMesh(const FluidFrame& fluid);

}  // namespace midsummer::trace
