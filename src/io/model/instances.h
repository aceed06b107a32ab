#pragma once

// Preparing the uses of an imported model's meshes for baking.

#include "geometry/keyframes.h"
#include "io/model/imported_model.h"

namespace midsummer {

/// Transforms positions, normals and tangents, and keeps the front of a mirrored triangle outside.
/// Throws InputError, naming the file, for a position that is not finite.
void transformMesh(ImportedMesh& mesh, const glm::dmat4& transform, const std::string& file);

/// Drops the vertices that no index names, and the instances of meshes that are then empty.
void dropUnusedVertices(ImportedModel& model);

/// Static batching: where a small rigid mesh is used many times, and the copies stand still or move
/// as one, they are joined into a few large meshes. That saves a draw call for each.
void mergeInstances(ImportedModel& model, const std::vector<Node>& nodes,
                    const std::vector<NodeMotion>& motions, const std::string& file);

}  // namespace midsummer
