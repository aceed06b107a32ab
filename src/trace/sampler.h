#pragma once

#include <cstdint>
#include <glm/glm.hpp>

namespace midsummer::trace {

/// The random numbers of one path. Each pair is a point of the two-dimensional Sobol sequence, with
/// an Owen scrambling and an order of its own (Burley 2020, "Practical Hash-based Owen
/// Scrambling"). So the paths of a pixel cover each pair of dimensions evenly.
class Sampler {
public:
    /// The paths of one `stream`, such as a pixel's, are told apart by `index`.
    Sampler(uint32_t stream, uint32_t index)
        : state_(hash(stream)), reversedIndex_(reverseBits(index)) {}

    /// A mix of bits in which each one affects all (Wellons 2018, "Prospecting for Hash
    /// Functions").
    static uint32_t hash(uint32_t x) {
        x = (x ^ (x >> 16)) * 0x7FEB352DU;
        x = (x ^ (x >> 15)) * 0x846CA68BU;
        return x ^ (x >> 16);
    }

    /// Numbers for a side path, however many of them it takes.
    Sampler branch() {
        Sampler side = *this;
        side.state_ = hash(state_++);
        side.pairs_ = 0;
        return side;
    }

    /// In [0, 1), and not stratified.
    float next1D() { return toUnit(hash(hash(++state_) ^ reversedIndex_)); }

    /// In [0, 1) on both axes.
    glm::vec2 next2D() {
        state_ += 0x9E3779B9U;
        const uint32_t seed = hash(state_);
        if (++pairs_ > kStratifiedPairs) {
            const uint32_t bits = hash(seed ^ reversedIndex_);
            return {toUnit(bits), toUnit(hash(bits + seed))};
        }
        const uint32_t index = reverseBits(scramble(reversedIndex_, seed));
        // With their bits reversed, Sobol's first dimension is the index itself, and the second is
        // the index times Pascal's triangle modulo 2.
        uint32_t second = index ^ (index >> 16);
        second ^= (second & 0xFF00FF00U) >> 8;
        second ^= (second & 0xF0F0F0F0U) >> 4;
        second ^= (second & 0xCCCCCCCCU) >> 2;
        second ^= (second & 0xAAAAAAAAU) >> 1;
        return {toUnit(reverseBits(scramble(index, seed * 0x2C1B3C6DU + 1))),
                toUnit(reverseBits(scramble(second, seed * 0x297A2D39U + 2)))};
    }

private:
    /// Later bounces gain nothing from stratification, and get plain random numbers, which cost
    /// less.
    static constexpr int kStratifiedPairs = 6;

    static float toUnit(uint32_t bits) {
        return static_cast<float>(static_cast<int32_t>(bits >> 8)) * 0x1p-24F;
    }

    static uint32_t reverseBits(uint32_t x) {
        x = (x >> 24) | ((x >> 8) & 0xFF00U) | ((x << 8) & 0xFF0000U) | (x << 24);
        x = ((x & 0xF0F0F0F0U) >> 4) | ((x & 0x0F0F0F0FU) << 4);
        x = ((x & 0xCCCCCCCCU) >> 2) | ((x & 0x33333333U) << 2);
        return ((x & 0xAAAAAAAAU) >> 1) | ((x & 0x55555555U) << 1);
    }

    /// Flips each bit by a hash of the bits below it (Laine and Karras 2011; constants by Vegdahl).
    static uint32_t scramble(uint32_t x, uint32_t seed) {
        x ^= x * 0x3D20ADEAU;
        x = (x + seed) * ((seed >> 16) | 1);
        x ^= x * 0x05526C56U;
        return x ^ (x * 0x53A22864U);
    }

    uint32_t state_;
    uint32_t reversedIndex_;
    int pairs_ = 0;
};

}  // namespace midsummer::trace
