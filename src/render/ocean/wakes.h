#pragma once

#include <vector>

#include "render/frame.h"

namespace midsummer {

/// The tracks of the boats that leave a wake, as ocean/wake.glsl reads them.
class Wakes {
public:
    void update(const Frame& frame);
    size_t count() const { return hulls_.size(); }
    void bind(gl::Program& program) const;

private:
    void add(const Boat& boat, const Track& track, double time);

    std::vector<glm::vec4> hulls_;
    std::vector<glm::vec4> areas_;
    std::vector<glm::vec4> points_;
};

}  // namespace midsummer
