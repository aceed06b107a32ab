#include "trace/lamps.h"

namespace midsummer::trace {
namespace {

constexpr float kInfinity = std::numeric_limits<float>::infinity();
/// A disc whose angular radius has a smaller squared sine is a point: floats cannot aim at it.
constexpr float kMinSineSquared = 1e-8F;
/// Nearer to a point light than this, in metres, its light rises no further, as in real time.
constexpr float kMinDistance = 0.01F;

/// 1 - cos of a cone's half angle, without the cancellation.
float capHeight(float sineSquared) {
    return sineSquared / (1 + std::sqrt(1 - sineSquared));
}

/// A sphere or a distant disc that fills a cone evenly, and gives this irradiance head-on.
LightSample fromCone(glm::vec3 wi, float distance, glm::vec3 irradiance, float sineSquared) {
    const float height = capHeight(sineSquared);
    return {wi, distance, irradiance * (2 * height / sineSquared), 1 / (2 * kPi * height)};
}

bool isInCone(glm::vec3 wi, glm::vec3 axis, float sineSquared) {
    return sineSquared >= kMinSineSquared && glm::dot(wi, axis) > 0 &&
           lengthSquared(glm::cross(wi, axis)) <= sineSquared;
}

/// The intensity towards a point, faded to zero at the lamp's range (Karis 2013).
glm::vec3 intensityOf(const LightState& lamp, glm::vec3 point) {
    const glm::vec3 offset = point - lamp.position;
    const float reach = lengthSquared(offset) / square(lamp.range);
    float share = square(saturate(1 - square(reach)));
    if (lamp.type == LightType::Spot)
        share *= glm::smoothstep(lamp.coneCosines.x, lamp.coneCosines.y,
                                 glm::dot(glm::normalize(offset), lamp.direction));
    return lamp.intensity * share;
}

/// Its shadow ray ends level with the centre, so a sphere that is wider than its housing does not
/// shine past it.
LightSample fromSphere(const LightState& lamp, glm::vec3 point, glm::vec3 wi) {
    const glm::vec3 offset = lamp.position - point;
    const float distanceSquared = lengthSquared(offset);
    return fromCone(wi, glm::dot(offset, wi), intensityOf(lamp, point) / distanceSquared,
                    square(lamp.radius) / distanceSquared);
}

std::optional<LightSample> fromRect(const LightState& lamp, glm::vec3 point, glm::vec3 wi,
                                    float distance) {
    const float cosine = -glm::dot(wi, lamp.direction);
    if (!(cosine > 1e-6F && distance > 1e-6F)) return std::nullopt;
    const float area = 4 * glm::length(glm::cross(lamp.halfWidth, lamp.halfHeight));
    const float falloff = cosine / square(distance);
    return LightSample{wi, distance, intensityOf(lamp, point) * falloff, 1 / (falloff * area)};
}

}  // namespace

SunLight::SunLight(const Sun& sun)
    : basis_(basisAround(normalizedOr(sun.direction, {0, 1, 0}))),
      irradiance_(sun.enabled ? sun.color * sun.irradiance : glm::vec3(0)),
      sine_(std::sin(glm::radians(sun.angle) / 2)),
      weight_(irradiance_) {
    if (square(sine_) < kMinSineSquared) return;
    const LightSample disc = fromCone(basis_[2], kFarAway, irradiance_, square(sine_));
    height_ = capHeight(square(sine_));
    weight_ = disc.weight;
    pdf_ = disc.pdf;
}

std::optional<LightSample> sampleLamp(const LightState& lamp, glm::vec3 point, glm::vec2 u) {
    glm::vec3 offset = lamp.position - point;
    if (lamp.type == LightType::Rect)
        offset += lamp.halfWidth * (2 * u.x - 1) + lamp.halfHeight * (2 * u.y - 1);
    const float distance = glm::length(offset);
    if (distance == 0) return std::nullopt;
    const glm::vec3 axis = offset / distance;
    if (lamp.type == LightType::Rect) return fromRect(lamp, point, axis, distance);

    const float sineSquared = square(lamp.radius) / lengthSquared(offset);
    if (sineSquared >= kMinSineSquared && sineSquared < 1)
        return fromSphere(lamp, point, basisAround(axis) * sampleCone(capHeight(sineSquared), u));
    const float falloff = 1 / square(std::max({distance, lamp.radius, kMinDistance}));
    return LightSample{axis, distance, intensityOf(lamp, point) * falloff, kInfinity};
}

std::optional<LightSample> lampAlong(const LightState& lamp, const Ray& ray) {
    const glm::vec3 offset = lamp.position - ray.origin;
    if (lamp.type == LightType::Rect) {
        const float distance =
            glm::dot(offset, lamp.direction) / glm::dot(ray.direction, lamp.direction);
        const glm::vec3 onPlane = ray.direction * distance - offset;
        const auto isWithin = [&](glm::vec3 half) {
            return std::abs(glm::dot(onPlane, half)) < lengthSquared(half);
        };
        if (!isWithin(lamp.halfWidth) || !isWithin(lamp.halfHeight)) return std::nullopt;
        return fromRect(lamp, ray.origin, ray.direction, distance);
    }
    const float sineSquared = square(lamp.radius) / lengthSquared(offset);
    if (!(sineSquared < 1) || !isInCone(ray.direction, glm::normalize(offset), sineSquared))
        return std::nullopt;
    return fromSphere(lamp, ray.origin, ray.direction);
}

LightBounds boundsOf(const LightState& lamp) {
    LightBounds bounds{.centre = lamp.position,
                       .radius = lamp.radius,
                       .intensity = meanOf(lamp.intensity),
                       .range = lamp.range};
    if (lamp.type != LightType::Point) {
        bounds.axis = lamp.direction;
        bounds.spread = 0;
        bounds.minCosine = lamp.type == LightType::Spot ? lamp.coneCosines.x : 0;
    }
    // The tree's bound on a cosine holds only where the cosine is positive.
    if (bounds.minCosine < 0) bounds.minCosine = -1;
    if (lamp.type == LightType::Rect) bounds.radius = glm::length(lamp.halfWidth + lamp.halfHeight);
    bounds.hasLampSurface = bounds.radius > 0;
    return bounds;
}

}  // namespace midsummer::trace
