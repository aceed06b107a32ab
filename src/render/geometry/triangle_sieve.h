#pragma once

#include <span>
#include <vector>

#include "io/model.h"

namespace midsummer {

/// One level of a mesh, where it stands.
struct SievedPart {
    const Mesh* mesh = nullptr;
    DetailLevel level;
    glm::mat4 transform{1};
    bool doubleSided = false;
    bool solid = false;  ///< It hides what lies behind it.
};

struct SieveView {
    glm::mat4 viewProjection{1};
    glm::ivec2 size{1};  ///< Pixels.
    float near = 0;
};

/// For each part, the indices of the triangles that may show in some pixel, in their own order.
/// Dropped are those that face away, fall between the pixels' centres, or lie behind solid parts at
/// all of theirs. A GPU does this for next to nothing; llvmpipe has no coarse depth buffer, and
/// runs a shader's start for each block of pixels that a hidden triangle touches.
std::vector<std::vector<uint32_t>> showingTriangles(std::span<const SievedPart> parts,
                                                    const SieveView& view);

}  // namespace midsummer
