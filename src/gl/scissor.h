#pragma once

#include <glm/glm.hpp>

#include "gl/opengl.h"

namespace midsummer::gl {

/// A rectangle of pixels.
struct Region {
    glm::ivec2 low{0};
    glm::ivec2 high{0};  ///< Exclusive.

    glm::ivec2 size() const { return glm::max(high - low, 0); }
    bool empty() const { return low.x >= high.x || low.y >= high.y; }
    bool overlaps(const Region& other) const {
        return !Region{glm::max(low, other.low), glm::min(high, other.high)}.empty();
    }
    /// Grows to hold the other too.
    void add(const Region& other) {
        if (other.empty()) return;
        *this = empty() ? other : Region{glm::min(low, other.low), glm::max(high, other.high)};
    }
};

/// Confines draws and clears to a region for as long as it lives.
class Scissor {
public:
    explicit Scissor(const Region& region) {
        glEnable(GL_SCISSOR_TEST);
        glScissor(region.low.x, region.low.y, region.size().x, region.size().y);
    }
    ~Scissor() { glDisable(GL_SCISSOR_TEST); }
    Scissor(const Scissor&) = delete;
    Scissor& operator=(const Scissor&) = delete;
};

}  // namespace midsummer::gl
