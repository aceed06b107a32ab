#pragma once

// Reads the vertices of one primitive, which is glTF's name for a part of a mesh with one material.

#include "io/model/gltf_buffers.h"

namespace midsummer::gltf {

/// What a primitive's materials and nodes use. The other attributes are left unread.
struct VertexNeeds {
    std::array<int, 2> uvSets{0, -1};  ///< The n of the TEXCOORD_n of each of our sets, or -1.
    bool tangents = false;
    bool alpha = false;
    bool skin = false;
};

Primitive kindOf(const tinygltf::Primitive& source);

/// How many triangles, lines or points its accessors declare. No buffer is read.
size_t declaredElements(const Document& document, const tinygltf::Primitive& source);

/// The mesh has no material yet, and no indices if there is nothing to draw.
ImportedMesh readPrimitive(const Import& import, Buffers& buffers,
                           const tinygltf::Primitive& source, const VertexNeeds& needs);

}  // namespace midsummer::gltf
