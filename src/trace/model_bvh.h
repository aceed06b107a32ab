#pragma once

#include <map>
#include <span>

#include "geometry/model.h"
#include "trace/embree.h"

namespace midsummer::trace {

/// The indices of a mesh's finest level of detail.
inline std::span<const uint32_t> finestIndices(const Mesh& mesh) {
    const LodLevel& level = mesh.levels.front();
    return std::span(mesh.indices).subspan(level.firstIndex, level.indexCount);
}

/// A mesh's triangles for Embree, which reads the mesh's own indices for as long as it is used.
/// Their vertices are `positions` if there are any, and otherwise the mesh's own.
RTCGeometry newTriangles(const Mesh& mesh, std::span<const glm::vec3> positions = {});

/// The BVHs of models in their own space, for the path tracer and for picking. A geometry's ID is
/// its mesh's index. Points are spheres, and lines are round tubes.
class ModelBvhCache {
public:
    /// Builds it on first use. It is valid while the model and the pose, which may be null, live.
    const embree::Bvh& of(const std::shared_ptr<const Model>& model,
                          const std::shared_ptr<const Pose>& pose);
    /// Frees the BVHs of models and poses that no longer exist.
    void dropUnused();

private:
    struct Entry {
        std::weak_ptr<const Model> model;
        std::weak_ptr<const Pose> pose;
        embree::Bvh bvh;
    };

    std::map<std::pair<const Model*, const Pose*>, Entry> entries_;
};

}  // namespace midsummer::trace
