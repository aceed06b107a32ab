#pragma once

// Where the texels of a cube map lie on the sphere, and how much of it each covers.

#include <glm/glm.hpp>

namespace midsummer {

/// A point on a face in OpenGL's layout. `st` runs from -1 to 1, from the top left.
struct CubePoint {
    size_t face = 0;
    glm::vec2 st{0};
};

/// The direction, not normalized, of such a point.
glm::vec3 faceDirection(size_t face, glm::vec2 st);
/// The inverse of faceDirection.
CubePoint cubePointOf(glm::vec3 direction);

/// The `st` of a texel's centre, on a face of `side` texels.
inline glm::vec2 texelCentre(glm::ivec2 texel, int side) {
    return (glm::vec2(texel) + 0.5F) * 2.0F / static_cast<float>(side) - 1.0F;
}

/// In steradians. A texel in a corner covers a fifth of what one in the middle does.
float texelSolidAngle(glm::ivec2 texel, int side);

}  // namespace midsummer
