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
    LightSample sample(glm::vec2 u) const;
    std::optional<LightSample> along(glm::vec3 wi) const;
    glm::vec3 irradianceOnLevel() const { return irradiance_ * saturate(basis_[2].y); }

private:
    glm::mat3 basis_{1};
    glm::vec3 irradiance_{0};
    float sineSquared_ = 0;  ///< Of the disc's angular radius.
};

std::optional<LightSample> sampleLamp(const LightState& lamp, glm::vec3 point, glm::vec2 u);
/// What sampleLamp gives if it draws the ray's direction. Empty if the ray misses the lamp.
std::optional<LightSample> lampAlong(const LightState& lamp, const Ray& ray);
LightBounds boundsOf(const LightState& lamp);

}  // namespace midsummer::trace
