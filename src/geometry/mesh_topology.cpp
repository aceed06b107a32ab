#include "geometry/mesh_topology.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <numeric>

namespace midsummer {
namespace {

constexpr float kCreaseCosine = 0.766F;  // The cosine of 40 degrees.
constexpr size_t kMaxNeighbours = 256;   // Bounds the work at the hub of a huge fan.

glm::vec3 normalizeOr(glm::vec3 vector, glm::vec3 fallback) {
    const double length = glm::length(glm::dvec3(vector));
    return length > 0 ? glm::vec3(glm::dvec3(vector) / length) : fallback;
}

/// The angle of a triangle at one of its corners, in radians. Weighting face normals by it makes a
/// vertex normal independent of how the faces were triangulated (Thürmer and Wüthrich 1998).
float cornerAngle(const Mesh& mesh, size_t corner) {
    const auto edge = [&](size_t ahead) {
        const size_t other = corner - corner % 3 + (corner + ahead) % 3;
        return normalizeOr(mesh.vertices[mesh.indices[other]].position -
                               mesh.vertices[mesh.indices[corner]].position,
                           glm::vec3(0));
    };
    return std::acos(glm::clamp(glm::dot(edge(1), edge(2)), -1.0F, 1.0F));
}

}  // namespace

MeshTopology::MeshTopology(const Mesh& mesh)
    : welded_(mesh.indices.size()),
      starts_(mesh.vertices.size() + 1),
      corners_(mesh.indices.size()) {
    meshopt_generateShadowIndexBuffer(welded_.data(), mesh.indices.data(), mesh.indices.size(),
                                      mesh.vertices.data(), mesh.vertices.size(),
                                      sizeof(Vertex::position), sizeof(Vertex));
    for (const uint32_t vertex : welded_) ++starts_[vertex];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (auto corner = static_cast<uint32_t>(welded_.size()); corner-- > 0;) {
        corners_[--starts_[welded_[corner]]] = corner;
    }
}

void mergeEqualVertices(Mesh& mesh) {
    std::vector<uint32_t> remap(mesh.vertices.size());
    std::vector<Vertex> merged(
        meshopt_generateVertexRemap(remap.data(), mesh.indices.data(), mesh.indices.size(),
                                    mesh.vertices.data(), mesh.vertices.size(), sizeof(Vertex)));
    meshopt_remapVertexBuffer(merged.data(), mesh.vertices.data(), mesh.vertices.size(),
                              sizeof(Vertex), remap.data());
    for (uint32_t& index : mesh.indices) index = remap[index];
    mesh.vertices = std::move(merged);
}

void reverseWinding(std::vector<uint32_t>& indices) {
    for (size_t first = 0; first < indices.size(); first += 3) {
        std::swap(indices[first + 1], indices[first + 2]);
    }
}

void separateTriangles(Mesh& mesh) {
    std::vector<Vertex> corners;
    corners.reserve(mesh.indices.size());
    for (const uint32_t index : mesh.indices) corners.push_back(mesh.vertices[index]);
    mesh.vertices = std::move(corners);
    std::iota(mesh.indices.begin(), mesh.indices.end(), 0);
}

void makeMissingNormals(Mesh& mesh, bool flat) {
    const auto lacksNormal = [](const Vertex& vertex) { return vertex.normal == glm::vec3(0); };
    if (std::ranges::none_of(mesh.vertices, lacksNormal)) return;

    std::vector<glm::vec3> faceNormals(mesh.indices.size() / 3);
    for (size_t face = 0; face < faceNormals.size(); ++face) {
        faceNormals[face] =
            normalizeOr(areaNormal(mesh.vertices, &mesh.indices[3 * face]), glm::vec3(0));
    }
    if (flat) {
        separateTriangles(mesh);
        for (size_t corner = 0; corner < mesh.vertices.size(); ++corner) {
            Vertex& vertex = mesh.vertices[corner];
            // Adding zero turns -0 into 0, so that the vertices of a flat face can merge again.
            if (lacksNormal(vertex))
                vertex.normal = normalizeOr(faceNormals[corner / 3], {0, 1, 0}) + 0.0F;
        }
        return;
    }

    const MeshTopology topology(mesh);
    std::vector<float> angles(mesh.indices.size());
    for (size_t corner = 0; corner < angles.size(); ++corner) {
        angles[corner] = cornerAngle(mesh, corner);
    }

    separateTriangles(mesh);
    std::vector<Vertex>& corners = mesh.vertices;
    for (size_t corner = 0; corner < corners.size(); ++corner) {
        if (!lacksNormal(corners[corner])) continue;
        const glm::vec3 own = faceNormals[corner / 3];
        const auto around = topology.cornersAt(topology.weldedIndices()[corner]);
        glm::vec3 sum(0);
        for (size_t next = 0; next < around.size(); next += around.size() / kMaxNeighbours + 1) {
            const glm::vec3 other = faceNormals[around[next] / 3];
            if (glm::dot(own, other) > kCreaseCosine) sum += other * angles[around[next]];
        }
        corners[corner].normal = normalizeOr(sum, normalizeOr(own, {0, 1, 0}));
    }
}

}  // namespace midsummer
