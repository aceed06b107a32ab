#include "geometry/mesh_sides.h"

#include <bit>

#include "geometry/mesh_topology.h"

namespace midsummer {
namespace {

uint64_t hashOf(glm::vec3 position) {
    uint64_t hash = 0;
    for (int axis = 0; axis < 3; ++axis) {
        hash = (hash ^ std::bit_cast<uint32_t>(position[axis])) * 0x9E3779B97F4A7C15;
        hash ^= hash >> 29;
    }
    return hash;
}

void matchWindingToNormals(Mesh& mesh) {
    for (size_t first = 0; first < mesh.indices.size(); first += 3) {
        uint32_t* corners = &mesh.indices[first];
        const glm::vec3 facing = areaNormal(mesh.vertices, corners);
        const auto opposes = [&](int corner) {
            return glm::dot(facing, mesh.vertices[corners[corner]].normal) < 0;
        };
        if (opposes(0) && opposes(1) && opposes(2)) std::swap(corners[1], corners[2]);
    }
}

/// In a closed mesh, each edge is traversed once in each direction. So a hash that changes sign
/// with the direction sums to zero over all edges, and no table of edges is needed. The signed
/// volume is positive if the faces point outward.
bool isClosedAndOutward(const Model& model) {
    const glm::vec3 apex = model.meshes.front().bounds.centre();
    uint64_t edgeSum = 0;
    double volume = 0;
    for (const Mesh& mesh : model.meshes) {
        if (mesh.primitive != Primitive::Triangles) continue;
        for (size_t first = 0; first < mesh.indices.size(); first += 3) {
            const uint32_t* corners = &mesh.indices[first];
            volume += glm::dot(glm::dvec3(areaNormal(mesh.vertices, corners)),
                               glm::dvec3(mesh.vertices[corners[0]].position - apex));
            for (int side = 0; side < 3; ++side) {
                const uint64_t from = hashOf(mesh.vertices[corners[side]].position);
                const uint64_t to = hashOf(mesh.vertices[corners[(side + 1) % 3]].position);
                edgeSum += from * std::rotl(to, 32) - to * std::rotl(from, 32);
            }
        }
    }
    return edgeSum == 0 && volume > 0;
}

}  // namespace

bool hasArea(const Mesh& mesh) {
    for (size_t first = 0; first < mesh.indices.size(); first += 3) {
        if (areaNormal(mesh.vertices, &mesh.indices[first]) != glm::vec3(0)) return true;
    }
    return false;
}

void chooseSidedness(Model& model) {
    for (Mesh& mesh : model.meshes) {
        if (mesh.primitive == Primitive::Triangles) matchWindingToNormals(mesh);
    }
    if (isClosedAndOutward(model)) return;
    for (Material& material : model.materials) material.doubleSided = true;
}

}  // namespace midsummer
