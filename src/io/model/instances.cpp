#include "io/model/instances.h"

#include <algorithm>
#include <glm/gtc/matrix_transform.hpp>
#include <map>

#include "base/error.h"
#include "geometry/deformation.h"
#include "geometry/mesh_topology.h"

namespace midsummer {
namespace {

constexpr size_t kMinCopies = 32;  // Fewer are better culled and simplified one by one.
constexpr size_t kMaxSmallVertices = 2048;
constexpr size_t kMaxBatchVertices = 32768;

/// A node's place relative to its nearest ancestor that a clip animates, which may be itself.
struct Anchor {
    int node = -1;
    glm::dmat4 transform{1};
};

std::vector<Anchor> anchorsOf(const std::vector<Node>& nodes,
                              const std::vector<NodeMotion>& motions) {
    std::vector<Anchor> anchors(nodes.size());
    for (size_t index = 0; index < nodes.size(); ++index) {
        const Node& node = nodes[index];
        if (motions[index].animated) {
            anchors[index].node = static_cast<int>(index);
            continue;
        }
        if (node.parent >= 0) anchors[index] = anchors[node.parent];
        anchors[index].transform *= node.transform;
    }
    return anchors;
}

void append(const ImportedMesh& copy, ImportedMesh& batch) {
    const auto firstVertex = static_cast<uint32_t>(batch.vertices.size());
    for (const uint32_t index : copy.indices) batch.indices.push_back(firstVertex + index);
    for (Vertex vertex : copy.vertices) {
        if (!copy.extras.empty()) {
            batch.extras.push_back(copy.extras[vertex.source]);
            vertex.source = static_cast<uint32_t>(batch.vertices.size());
        }
        batch.vertices.push_back(vertex);
    }
}

glm::vec3 unitOrZero(const glm::dvec3& vector) {
    const glm::vec3 unit = glm::normalize(vector);
    return std::isfinite(unit.x + unit.y + unit.z) ? unit : glm::vec3(0);
}

}  // namespace

void transformMesh(ImportedMesh& mesh, const glm::dmat4& transform, const std::string& file) {
    const glm::dmat3 linear(transform);
    const glm::dmat3 normalTransform = glm::transpose(glm::inverse(linear));
    for (Vertex& vertex : mesh.vertices) {
        const glm::dvec3 position(transform * glm::dvec4(vertex.position, 1));
        if (!(glm::length(position) <= kMaxCoordinate)) {
            throw InputError(file + ": a vertex's position is not a finite number, or beyond 1e12");
        }
        // Adding zero turns -0 into 0, so that equal positions have equal bytes and can be welded.
        vertex.position = glm::vec3(position) + 0.0F;
        vertex.normal = unitOrZero(normalTransform * glm::dvec3(vertex.normal));
    }
    const bool mirrored = glm::determinant(linear) < 0;
    for (VertexExtras& extras : mesh.extras) {
        const glm::vec3 along = unitOrZero(linear * glm::dvec3(extras.tangent));
        const float sign = mirrored ? -extras.tangent.w : extras.tangent.w;
        extras.tangent = along == glm::vec3(0) ? glm::vec4(0) : glm::vec4(along, sign);
    }
    if (mirrored && mesh.primitive == Primitive::Triangles) reverseWinding(mesh.indices);
}

void dropUnusedVertices(ImportedModel& model) {
    for (ImportedMesh& mesh : model.meshes) {
        std::vector<uint32_t> renumbered(mesh.vertices.size());
        for (const uint32_t index : mesh.indices) renumbered[index] = 1;
        uint32_t kept = 0;
        for (size_t vertex = 0; vertex < renumbered.size(); ++vertex) {
            if (renumbered[vertex] == 0) continue;
            mesh.vertices[kept] = mesh.vertices[vertex];
            renumbered[vertex] = kept++;
        }
        mesh.vertices.resize(kept);
        for (uint32_t& index : mesh.indices) index = renumbered[index];
    }
    std::erase_if(model.instances, [&](const ImportedInstance& instance) {
        return model.meshes[instance.mesh].indices.empty();
    });
}

void mergeInstances(ImportedModel& model, const std::vector<Node>& nodes,
                    const std::vector<NodeMotion>& motions, const std::string& file) {
    const std::vector<Anchor> anchors = anchorsOf(nodes, motions);
    const auto anchorOf = [&](const ImportedInstance& instance) {
        return instance.node < 0 ? Anchor() : anchors[instance.node];
    };
    struct Group {
        size_t copies = 0;
        std::optional<size_t> batch;  ///< The instance that is being filled.
    };
    std::map<std::pair<size_t, int>, Group> groups;
    for (const ImportedInstance& instance : model.instances) {
        ++groups[{instance.mesh, anchorOf(instance).node}].copies;
    }

    std::vector<ImportedInstance> merged;
    for (const ImportedInstance& instance : model.instances) {
        const Anchor anchor = anchorOf(instance);
        Group& group = groups[{instance.mesh, anchor.node}];
        const ImportedMesh& source = model.meshes[instance.mesh];
        if (group.copies < kMinCopies || source.vertices.size() > kMaxSmallVertices ||
            !source.influences.empty() || !source.morphTargets.empty()) {
            merged.push_back(instance);
            continue;
        }
        ImportedMesh copy = source;
        glm::dmat4 transform = anchor.transform * instance.transform;
        if (!group.batch ||
            model.meshes[merged[*group.batch].mesh].vertices.size() >= kMaxBatchVertices) {
            // A batch is relative to its first copy, so that floats suffice far from the origin.
            group.batch = merged.size();
            merged.push_back({model.meshes.size(),
                              glm::translate(glm::dmat4(1), glm::dvec3(transform[3])),
                              anchor.node});
            model.meshes.push_back({{}, {}, copy.material, copy.primitive});
        }
        const ImportedInstance& batch = merged[*group.batch];
        transform[3] -= glm::dvec4(glm::dvec3(batch.transform[3]), 0);
        transformMesh(copy, transform, file);
        append(copy, model.meshes[batch.mesh]);
    }
    model.instances = std::move(merged);
}

}  // namespace midsummer
