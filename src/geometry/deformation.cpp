#include "geometry/deformation.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include <cmath>

#include "geometry/mesh_topology.h"

namespace midsummer {
namespace {

constexpr size_t kVerticesPerTask = 4096;

/// An affine map, and the one that goes with it for normals.
struct Affine {
    glm::mat4x3 matrix;
    /// The cofactors: the inverse transpose times the determinant. Unlike the inverse, they exist
    /// for a flattened mesh too.
    glm::mat3 cofactors;

    explicit Affine(const glm::mat4x3& map)
        : matrix(map),
          cofactors(glm::cross(map[1], map[2]), glm::cross(map[2], map[0]),
                    glm::cross(map[0], map[1])) {}
};

glm::mat4x3 relative(const glm::dmat4& transform, const glm::dvec3& origin) {
    return {glm::vec3(transform[0]), glm::vec3(transform[1]), glm::vec3(transform[2]),
            glm::vec3(glm::dvec3(transform[3]) - origin)};
}

glm::vec3 unitOr(glm::vec3 vector, glm::vec3 fallback) {
    const glm::dvec3 precise(vector);  // The squares of a tiny model's normals underflow a float.
    const double length = glm::length(precise);
    return length > 0 && std::isfinite(length) ? glm::vec3(precise * (1 / length)) : fallback;
}

/// The matrices and the morph weights of one mesh in one posture.
class MeshPosture {
public:
    MeshPosture(const MeshBinding& binding, const Rig& rig, const Posture& posture)
        : deformers_(binding.deformers.get()),
          own_(relative(posture.transformOf(binding.node) * binding.offset, posture.origin)) {
        if (binding.skin >= 0 && !(posture.atRest && rig.restsAsBound)) {
            for (const Joint& joint : rig.skins[binding.skin]) {
                joints_.push_back(
                    relative(posture.transforms[joint.node] * joint.inverseBind, posture.origin));
            }
        }
        if (deformers_ == nullptr || binding.node < 0) return;
        const std::vector<float>& weights = posture.weights[binding.node];
        for (size_t i = 0; i < std::min(weights.size(), deformers_->morphTargets.size()); ++i) {
            if (weights[i] != 0) targets_.push_back({&deformers_->morphTargets[i], weights[i]});
        }
    }

    /// A vertex that no joint pulls follows the mesh's own node.
    Affine transformOf(uint32_t source) const {
        if (joints_.empty()) return own_;
        const size_t count = deformers_->influencesPerVertex;
        glm::mat4x3 blend(0);
        float total = 0;
        for (const Influence& pull :
             std::span(deformers_->influences).subspan(source * count, count)) {
            if (!(pull.weight > 0)) continue;
            blend += joints_[pull.joint] * pull.weight;
            total += pull.weight;
        }
        return total > 0 ? Affine(blend * (1 / total)) : own_;
    }

    glm::vec3 morphed(glm::vec3 value, std::vector<glm::vec3> MorphTarget::*attribute,
                      uint32_t source) const {
        for (const auto& [target, weight] : targets_) {
            const std::vector<glm::vec3>& offsets = target->*attribute;
            if (!offsets.empty()) value += weight * offsets[source];
        }
        return value;
    }

private:
    struct ActiveTarget {
        const MorphTarget* target;
        float weight;
    };

    const Deformers* deformers_;
    Affine own_;
    std::vector<glm::mat4x3> joints_;
    std::vector<ActiveTarget> targets_;
};

void forEachIndex(size_t count, const auto& visit) {
    const auto run = [&](const tbb::blocked_range<size_t>& range) {
        for (size_t index = range.begin(); index < range.end(); ++index) visit(index);
    };
    const tbb::blocked_range<size_t> all(0, count, kVerticesPerTask);
    if (all.is_divisible()) {
        tbb::parallel_for(all, run);
    } else {
        run(all);
    }
}

}  // namespace

bool isMirrored(const MeshBinding& binding, const Rig& rig, const Posture& posture) {
    const Affine first =
        MeshPosture(binding, rig, posture).transformOf(binding.vertices.front().source);
    return glm::determinant(glm::dmat3(glm::mat3(first.matrix))) < 0;
}

void deform(const MeshBinding& binding, const Rig& rig, const Posture& posture, Mesh& mesh) {
    const MeshPosture state(binding, rig, posture);
    const float handedness = binding.mirrored ? -1.0F : 1.0F;

    mesh.vertices = binding.vertices;
    forEachIndex(mesh.vertices.size(), [&](size_t index) {
        Vertex& vertex = mesh.vertices[index];
        const Affine transform = state.transformOf(vertex.source);
        const glm::vec3 position =
            transform.matrix *
            glm::vec4(state.morphed(vertex.position, &MorphTarget::positions, vertex.source), 1);
        // Absurd keys must not hand infinities to the renderers.
        const bool inRange = glm::dot(position, position) <= kMaxCoordinate * kMaxCoordinate;
        vertex.position = inRange ? position : glm::vec3(0);
        if (vertex.normal == glm::vec3(0)) return;
        const glm::vec3 normal = state.morphed(vertex.normal, &MorphTarget::normals, vertex.source);
        vertex.normal = unitOr(transform.cofactors * normal * handedness, vertex.normal);
    });

    mesh.extras = binding.extras;
    forEachIndex(mesh.extras.size(), [&](size_t index) {
        glm::vec4& tangent = mesh.extras[index].tangent;
        if (tangent == glm::vec4(0)) return;
        const auto source = static_cast<uint32_t>(index);
        const glm::vec3 along = state.morphed(glm::vec3(tangent), &MorphTarget::tangents, source);
        tangent = {unitOr(glm::mat3(state.transformOf(source).matrix) * along, glm::vec3(tangent)),
                   tangent.w * handedness};
    });

    forEachIndex(binding.flatNormals ? mesh.indices.size() / 3 : 0, [&](size_t triangle) {
        const std::span corners(&mesh.indices[3 * triangle], 3);
        const glm::vec3 normal = unitOr(areaNormal(mesh.vertices, corners.data()), {0, 1, 0});
        for (const uint32_t corner : corners) mesh.vertices[corner].normal = normal;
    });

    mesh.bounds = {};
    for (const Vertex& vertex : mesh.vertices) mesh.bounds.add(vertex.position);
}

}  // namespace midsummer
