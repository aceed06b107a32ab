#pragma once

// What our own readers of OBJ, PLY and 3MF choose where a file is silent.

#include <algorithm>

#include "geometry/model.h"

namespace midsummer {

/// The grey of a surface that has neither a material nor vertex colours.
constexpr float kDefaultAlbedo = 0.6F;

/// An origin to subtract from positions near this one, so that floats keep the detail of a model
/// that lies far out, as one in survey coordinates does.
inline glm::dvec3 localOriginNear(glm::dvec3 position) {
    constexpr double kFar = 1000;  // From here on, a float's step is about 1/10,000 or more.
    return glm::mix(glm::dvec3(0), glm::round(position),
                    glm::greaterThan(glm::abs(position), glm::dvec3(kFar)));
}

/// Points and lines without normals face no way, so their colours are best shown as they are.
inline bool cannotBeLit(const Mesh& mesh) {
    const auto lacksNormal = [](const Vertex& vertex) { return vertex.normal == glm::vec3(0); };
    return mesh.primitive != Primitive::Triangles &&
           std::ranges::all_of(mesh.vertices, lacksNormal);
}

}  // namespace midsummer
