#pragma once

#include <span>

#include "geometry/model.h"

namespace midsummer {

/// The normal of the triangle with these three indices. Its length is twice the triangle's area.
inline glm::vec3 areaNormal(const std::vector<Vertex>& vertices, const uint32_t* corners) {
    const glm::vec3 first = vertices[corners[0]].position;
    return glm::cross(vertices[corners[1]].position - first, vertices[corners[2]].position - first);
}

/// Vertex-to-triangle adjacency: which triangles meet at each position of a mesh, even across the
/// seams where its vertices are split.
class MeshTopology {
public:
    explicit MeshTopology(const Mesh& mesh);

    /// The mesh's indices, with one vertex standing for all that share its position.
    const std::vector<uint32_t>& weldedIndices() const { return welded_; }
    /// The offsets in weldedIndices() that hold this vertex. Offset / 3 is the triangle.
    std::span<const uint32_t> cornersAt(uint32_t weldedVertex) const {
        return {corners_.data() + starts_[weldedVertex],
                corners_.data() + starts_[weldedVertex + 1]};
    }

private:
    std::vector<uint32_t> welded_;
    std::vector<uint32_t> starts_;
    std::vector<uint32_t> corners_;
};

/// Merges equal vertices, drops unused ones, and orders the rest by their first use.
void mergeEqualVertices(Mesh& mesh);

/// Turns every triangle over.
void reverseWinding(std::vector<uint32_t>& indices);

/// Gives each corner of each triangle a vertex of its own.
void separateTriangles(Mesh& mesh);

/// Gives a normal to each vertex whose normal is zero. Edges sharper than 40 degrees stay sharp, or
/// all do if `flat` is set.
void makeMissingNormals(Mesh& mesh, bool flat = false);

}  // namespace midsummer
