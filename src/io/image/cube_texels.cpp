#include "io/image/cube_texels.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace midsummer {

/// Table 3.19 of the OpenGL 4.1 specification, inverted.
glm::vec3 faceDirection(size_t face, glm::vec2 st) {
    const float s = st.x;
    const float t = st.y;
    const std::array<glm::vec3, 6> directions{
        {{1, -t, -s}, {-1, -t, s}, {s, 1, t}, {s, -1, -t}, {s, -t, 1}, {-s, -t, -1}}};
    return directions.at(face);
}

CubePoint cubePointOf(glm::vec3 direction) {
    const glm::vec3 size = glm::abs(direction);
    const int axis = size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    const size_t face = 2 * axis + (direction[axis] < 0 ? 1 : 0);
    const glm::vec3 middle = faceDirection(face, {0, 0});
    const glm::vec2 along(glm::dot(direction, faceDirection(face, {1, 0}) - middle),
                          glm::dot(direction, faceDirection(face, {0, 1}) - middle));
    return {face, along / size[axis]};
}

/// The texel's area, times the cosine of its slant, over the square of its distance.
float texelSolidAngle(glm::ivec2 texel, int side) {
    const glm::vec2 st = texelCentre(texel, side);
    const float squaredDistance = 1 + glm::dot(st, st);
    const float width = 2 / static_cast<float>(side);
    return width * width / (squaredDistance * std::sqrt(squaredDistance));
}

}  // namespace midsummer
