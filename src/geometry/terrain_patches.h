#pragma once

#include "geometry/heightfield.h"
#include "geometry/model.h"

namespace midsummer {

/// Chunked level of detail (LOD) for terrain: cuts it into patches, each with levels that are fine
/// only where the ground is rough. Along the edges that patches share, every level is stitched to
/// the full-resolution edge, so that no two levels leave a crack. The finest has no stitches.
Model makeTerrainPatches(const Heightfield& heights);

}  // namespace midsummer
