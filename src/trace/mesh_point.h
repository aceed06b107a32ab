#pragma once

#include <array>

#include "geometry/model.h"
#include "trace/surface.h"

namespace midsummer::trace {

/// A point on one of a mesh's primitives, at which attributes are interpolated and maps are read.
class MeshPoint {
public:
    /// `uv` are the weights of the second and third vertex.
    MeshPoint(const Mesh& mesh, unsigned primitive, glm::vec2 uv);

    const Vertex& corner(size_t index) const { return *corners_[index]; }

    template <typename Value>
    Value interpolated(Value Vertex::*field) const {
        return corners_[0]->*field * weights_.x + corners_[1]->*field * weights_.y +
               corners_[2]->*field * weights_.z;
    }

    /// Whether the alpha test cuts the surface away here.
    bool isHole(const Material& material) const {
        return material.alphaMode == AlphaMode::Mask && opacity(material) < material.alphaCutoff;
    }
    glm::vec3 emission(const Material& material) const;
    /// Multiplies `factors`, which start as the material's own, by its maps and the vertex colours.
    void applyMaps(const Material& material, glm::vec3 tint, MaterialFactors& factors) const;
    /// Tilts a world-space normal by a normal map. `toWorld` is the instance's transform.
    glm::vec3 mappedNormal(const TextureMap& map, float scale, glm::vec3 normal,
                           const glm::mat3& toWorld) const;

private:
    template <typename Value>
    Value interpolated(Value VertexExtras::*field) const {
        return extrasOf(0).*field * weights_.x + extrasOf(1).*field * weights_.y +
               extrasOf(2).*field * weights_.z;
    }
    const VertexExtras& extrasOf(size_t index) const { return mesh_.extras[corner(index).source]; }
    glm::vec2 cornerUv(const UvMapping& mapping, size_t index) const;
    glm::vec2 uvOf(const TextureMap& map) const;
    float opacity(const Material& material) const;

    const Mesh& mesh_;
    std::array<const Vertex*, 3> corners_;
    glm::vec3 weights_;
};

inline MeshPoint::MeshPoint(const Mesh& mesh, unsigned primitive, glm::vec2 uv) : mesh_(mesh) {
    const uint32_t* indices = mesh.indices.data() + mesh.levels.front().firstIndex;
    const auto vertex = [&](size_t index) { return &mesh.vertices[indices[index]]; };
    const size_t n = primitive;
    if (mesh.primitive == Primitive::Triangles) {
        corners_ = {vertex(3 * n), vertex(3 * n + 1), vertex(3 * n + 2)};
        weights_ = {1 - uv.x - uv.y, uv.x, uv.y};
    } else {
        const bool line = mesh.primitive == Primitive::Lines;
        corners_ = {vertex(line ? 2 * n : n), vertex(line ? 2 * n + 1 : n), vertex(0)};
        weights_ = {1 - uv.x, uv.x, 0};
    }
}

}  // namespace midsummer::trace
