#pragma once

#include "geometry/model.h"

namespace midsummer {

/// Sets Mesh::pointSize, which files do not give, for the model's points and lines. The points of a
/// cloud grow until they close up into a surface. Lines and a few points are thin marks.
void choosePointSizes(Model& model);

}  // namespace midsummer
