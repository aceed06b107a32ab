#pragma once

#include "trace/ray.h"
#include "trace/sampling.h"
#include "trace/snapshot.h"

namespace midsummer::trace {

/// The phase function of Henyey and Greenstein 1941, and the share of the light that is scattered.
struct Phase {
    float g = 0;
    glm::vec3 albedo{1};

    /// It is its own pdf. `cosine` is 1 for light that goes straight on.
    float evaluate(float cosine) const {
        const float base = 1 + g * g - 2 * g * cosine;
        return (1 - g * g) / (4 * kPi * base * std::sqrt(base));
    }
    glm::vec3 sample(glm::vec3 forward, glm::vec2 u) const;
};

/// The participating media: boxes of dust and height fog, as in shaders/volumetrics/media.glsl.
/// Their optical depths have closed forms.
class Air {
public:
    Air() = default;
    explicit Air(const Scene& scene);

    bool isClear() const { return dust_.empty() && fog_.density == 0; }
    /// The extinction for each metre.
    float density(glm::vec3 point) const;
    float opticalDepth(const Ray& ray, float distance) const;
    /// The distance at which the optical depth reaches `wanted`, which it does before
    /// `maxDistance`.
    float distanceAt(const Ray& ray, float wanted, float maxDistance) const;
    /// From where a ray enters the first medium to where it leaves the last.
    glm::vec2 extent(const Ray& ray, float maxDistance) const;
    /// That of one of the media at a point, picked in proportion to their densities.
    Phase pickPhase(glm::vec3 point, float u) const;

private:
    float fogDensity(float y) const;

    std::vector<Medium> dust_;
    Fog fog_;
};

/// The haze of an atmosphere, which is the formula of shaders/volumetrics/aerial.glsl.
class AerialPerspective {
public:
    AerialPerspective() = default;
    explicit AerialPerspective(const Snapshot& snapshot);

    bool exists() const { return !isBlack(extinction_); }
    /// The radiance that it adds over this distance, and in alpha its transmittance.
    glm::vec4 along(glm::vec3 direction, float distance) const;

private:
    glm::vec3 extinction_{0};
    glm::vec3 sunHeading_{1, 0, 0};
    glm::mat3 horizon_{0};  ///< Its radiance towards the sun, across, and away from it.
};

}  // namespace midsummer::trace
