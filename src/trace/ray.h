#pragma once

#include <glm/glm.hpp>

namespace midsummer {

struct Ray {
    glm::vec3 origin{0};
    glm::vec3 direction{0, 0, -1};

    glm::vec3 at(float distance) const { return origin + distance * direction; }
};

}  // namespace midsummer
