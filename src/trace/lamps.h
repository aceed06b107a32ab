#pragma once

// The lights that are not meshes: the sun, and point, spot and rect lamps. A ray is never stopped
// by one, so each can be sampled, or be asked whether it lies in a direction.

#include <optional>

#include "sim/state.h"
#include "trace/light_bvh.h"

namespace midsummer::trace {

/// The light that comes to a point from one direction, if nothing is in the way.
struct LightSample {
    glm::vec3 wi{0};
    float distance = 0;
    glm::vec3 weight{0};  ///< The radiance over the pdf. For a mere point, the irradiance.
    float pdf = 0;        ///< Infinite for a mere point.
};

class SunLight {
public:
    SunLight() = default;
    explicit SunLight(const Sun& sun);

    bool shines() const { return !isBlack(irradiance_); }
    /// Whether none of its disc is on the side that a normal points to. That is never so for zero.
    bool isBehind(glm::vec3 normal) const { return glm::dot(normal, basis_[2]) < -sine_; }
    LightSample sample(glm::vec2 u) const {
        return {basis_ * sampleCone(height_, u), kFarAway, weight_, pdf_};
    }
    std::optional<LightSample> along(glm::vec3 wi) const {
        // The chord to the cap's rim is the root of twice its height.
        if (lengthSquared(wi - basis_[2]) >= 2 * height_) return std::nullopt;
        return LightSample{wi, kFarAway, weight_, pdf_};
    }
    glm::vec3 irradianceOnLevel() const { return irradiance_ * saturate(basis_[2].y); }

private:
    glm::mat3 basis_{1};
    glm::vec3 irradiance_{0};
    float sine_ = 0;    ///< Of the disc's angular radius.
    float height_ = 0;  ///< Of its cap on the unit sphere; 0 if it is a mere point.
    glm::vec3 weight_{0};
    float pdf_ = std::numeric_limits<float>::infinity();
};

std::optional<LightSample> sampleLamp(const LightState& lamp, glm::vec3 point, glm::vec2 u);
/// What sampleLamp gives if it draws the ray's direction. Empty if the ray misses the lamp.
std::optional<LightSample> lampAlong(const LightState& lamp, const Ray& ray);
LightBounds boundsOf(const LightState& lamp);

}  // namespace midsummer::trace
