#pragma once

#include <functional>

#include "geometry/model.h"

namespace midsummer {

/// Builds the level of detail (LOD) chain of a mesh that has only its full level, by mesh
/// simplification. Each level has about half the triangles of the last, and is ordered for the
/// GPU's vertex cache. A small mesh gets no coarser level.
///
/// A level's error is measured, not estimated: the greatest distance between the two surfaces at
/// the vertices of the full mesh and at the centroids of the triangles of both; in a very large
/// mesh, at an even sample of them. `onStep` is called before each level. A mesh that
/// `bends`, by a skin or by morph targets, has errors that allow for that.
void addLodLevels(Mesh& mesh, const std::function<void()>& onStep = {}, bool bends = false);

}  // namespace midsummer
