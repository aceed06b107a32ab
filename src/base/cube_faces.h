#pragma once

#include <array>
#include <glm/glm.hpp>

namespace midsummer {

/// Takes (s, t, 1), with s and t from -1 to 1 across a cubemap's face, to a direction
/// (OpenGL 4.1 core profile, "Cube Map Texture Selection").
inline glm::mat3 cubeFaceFrame(int face) {
    static const std::array<glm::mat3, 6> kFrames{{
        {{0, 0, -1}, {0, -1, 0}, {1, 0, 0}},
        {{0, 0, 1}, {0, -1, 0}, {-1, 0, 0}},
        {{1, 0, 0}, {0, 0, 1}, {0, 1, 0}},
        {{1, 0, 0}, {0, 0, -1}, {0, -1, 0}},
        {{1, 0, 0}, {0, -1, 0}, {0, 0, 1}},
        {{-1, 0, 0}, {0, -1, 0}, {0, 0, -1}},
    }};
    return kFrames.at(face);
}

}  // namespace midsummer
