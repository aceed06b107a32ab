#pragma once

// Small tools of Monte Carlo integration. `u` is always uniform in [0, 1), and a pdf is a
// probability density over solid angle unless it says otherwise.

#include <algorithm>
#include <cmath>
#include <glm/glm.hpp>
#include <numbers>

namespace midsummer::trace {

constexpr float kPi = std::numbers::pi_v<float>;
constexpr float kInversePi = std::numbers::inv_pi_v<float>;
constexpr float kBelowOne = 0x1.fffffep-1F;
/// Metres to the sky and the sun, as far as the air is concerned.
constexpr float kFarAway = 12000;

inline float square(float x) {
    return x * x;
}
inline float saturate(float x) {
    return std::min(std::max(x, 0.0F), 1.0F);
}
inline float maxOf(glm::vec3 v) {
    return std::max(std::max(v.x, v.y), v.z);
}
inline float meanOf(glm::vec3 v) {
    return (v.x + v.y + v.z) * (1.0F / 3);
}
inline float lengthSquared(glm::vec3 v) {
    return glm::dot(v, v);
}
inline bool isBlack(glm::vec3 color) {
    return maxOf(color) <= 0;
}
inline glm::vec3 normalizedOr(glm::vec3 v, glm::vec3 fallback) {
    const float squared = lengthSquared(v);
    return squared > 1e-36F ? v * (1 / std::sqrt(squared)) : fallback;
}

/// An orthonormal basis whose third column is the unit vector `z` (Duff et al. 2017).
inline glm::mat3 basisAround(glm::vec3 z) {
    const float sign = std::copysign(1.0F, z.z);
    const float a = -1 / (sign + z.z);
    const float b = z.x * z.y * a;
    return {{1 + sign * z.x * z.x * a, sign * b, -sign * z.x}, {b, sign + z.y * z.y * a, -z.y}, z};
}

/// A uniform point on the unit circle. Taylor series give a quarter of the angle, which is then
/// doubled twice: that is several times as fast as the library's sine and cosine.
inline glm::vec2 sampleCircle(float u) {
    const float x = (u - 0.5F) * (kPi / 2);
    const float xx = x * x;
    const float sine = x * (1 + xx * (-1.0F / 6 + xx * (1.0F / 120 - xx * (1.0F / 5040))));
    const float cosine =
        1 + xx * (-0.5F + xx * (1.0F / 24 + xx * (-1.0F / 720 + xx * (1.0F / 40320))));
    const glm::vec2 half(cosine * cosine - sine * sine, 2 * sine * cosine);
    return {half.x * half.x - half.y * half.y, 2 * half.x * half.y};
}

/// Around +Z, with a pdf of z / pi.
inline glm::vec3 sampleCosineHemisphere(glm::vec2 u) {
    return {sampleCircle(u.y) * std::sqrt(u.x), std::sqrt(1 - u.x)};
}

/// Uniform in the cap around +Z whose height is 1 - cos(half angle). The pdf is 1 / (2 pi height).
inline glm::vec3 sampleCone(float height, glm::vec2 u) {
    const float drop = u.x * height;
    return {sampleCircle(u.y) * std::sqrt(std::max(drop * (2 - drop), 0.0F)), 1 - drop};
}

/// The weight of multiple importance sampling (MIS) for a sample drawn with `pdf`, which another
/// technique would have drawn with `otherPdf` (Veach and Guibas 1995).
inline float powerHeuristic(float pdf, float otherPdf) {
    return 1 / (1 + square(otherPdf / pdf));
}

}  // namespace midsummer::trace
