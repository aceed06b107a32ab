#pragma once

#include <functional>
#include <vector>

#include "sim/fluid/kernels.h"

namespace midsummer::fluid {

/// Sorts particles so that neighbours lie close in memory, and lists each one's neighbours.
class Neighbours {
public:
    /// Everything after this speaks of the particles in their sorted order.
    void find(std::span<const glm::vec4> places);

    /// Brings values into the sorted order, padded as the kernels need them.
    void arrange(std::span<const glm::vec4> values, std::vector<glm::vec4>& sorted) const;
    /// Makes room for a kernel's results, with the same padding.
    void fit(std::vector<glm::vec4>& values) const;

    Lists lists() const { return {entries_.data(), longest_.data()}; }
    /// Shares the blocks out among the threads.
    void inParallel(const std::function<void(Range)>& work) const;

private:
    void fitGrid(std::span<const glm::vec4> places);
    glm::ivec3 cellOf(glm::vec3 place) const;
    uint32_t keyOf(glm::ivec3 cell) const;
    void sort(std::span<const glm::vec4> places);
    void list(Range range);

    size_t count_ = 0;
    size_t padded_ = 0;  ///< To whole blocks. The particle that pads the lists comes next.
    glm::vec3 corner_{0};
    glm::ivec3 cells_{1};
    bool folded_ = false;
    std::vector<uint32_t> keys_;
    std::vector<uint32_t> starts_;  ///< Of each cell's particles, and the end of the last.
    std::vector<uint32_t> order_;
    std::vector<float> x_, y_, z_;
    std::vector<int32_t> entries_;
    std::vector<uint8_t> longest_;
};

}  // namespace midsummer::fluid
