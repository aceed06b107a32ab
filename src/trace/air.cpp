#include "trace/air.h"

#include "sim/sky/daylight.h"
#include "sim/sky/sun_path.h"

namespace midsummer::trace {
namespace {

/// The slab test (Kay and Kajiya 1986): where a ray enters and leaves a box. It misses if y <= x.
glm::vec2 spanWithin(const Medium& box, const Ray& ray, float maxDistance) {
    const glm::vec3 inverse = 1.0F / (ray.direction + 1e-20F);
    const glm::vec3 a = (box.min - ray.origin) * inverse;
    const glm::vec3 b = (box.max - ray.origin) * inverse;
    return {std::max(maxOf(glm::min(a, b)), 0.0F), std::min(-maxOf(-glm::max(a, b)), maxDistance)};
}

float densityIn(const Medium& box, glm::vec3 point) {
    return point == glm::clamp(point, box.min, box.max) ? box.density : 0;
}

}  // namespace

glm::vec3 Phase::sample(glm::vec3 forward, glm::vec2 u) const {
    const float cosine = std::abs(g) < 1e-3F
                             ? 2 * u.x - 1
                             : (1 + g * g - square((1 - g * g) / (1 - g + 2 * g * u.x))) / (2 * g);
    const float sine = std::sqrt(std::max(1 - square(cosine), 0.0F));
    return glm::normalize(basisAround(forward) * glm::vec3(sampleCircle(u.y) * sine, cosine));
}

Air::Air(const Scene& scene) {
    if (!scene.volumetrics.enabled) return;
    dust_ = scene.media;
    fog_ = scene.fog;
}

float Air::fogDensity(float y) const {
    return fog_.density > 0 ? fog_.density * std::exp(std::min(fog_.base - y, 0.0F) / fog_.height)
                            : 0;
}

float Air::density(glm::vec3 point) const {
    float sum = fogDensity(point.y);
    for (const Medium& box : dust_) sum += densityIn(box, point);
    return sum;
}

float Air::opticalDepth(const Ray& ray, float distance) const {
    float sum = 0;
    for (const Medium& box : dust_) {
        const glm::vec2 span = spanWithin(box, ray, distance);
        sum += box.density * std::max(span.y - span.x, 0.0F);
    }
    if (fog_.density == 0) return sum;
    // Heights are in units of the fog's own. It is constant below 0, and exponential above.
    const float from = (ray.origin.y - fog_.base) / fog_.height;
    const float rise = ray.direction.y * distance / fog_.height;
    if (std::abs(rise) < 0.01F) return sum + fogDensity(ray.at(distance / 2).y) * distance;
    const auto column = [](float y) { return y < 0 ? y - 1 : -std::exp(-y); };
    return sum + fog_.density * distance * (column(from + rise) - column(from)) / rise;
}

/// Newton's method, which falls back on bisection when it would leave the interval.
float Air::distanceAt(const Ray& ray, float wanted, float maxDistance) const {
    constexpr int kMaxSteps = 40;
    glm::vec2 interval = extent(ray, maxDistance);
    float t = interval.x + 1e-4F * (interval.y - interval.x);
    for (int step = 0; step < kMaxSteps; ++step) {
        const float excess = opticalDepth(ray, t) - wanted;
        if (std::abs(excess) <= 1e-3F * wanted) break;
        (excess < 0 ? interval.x : interval.y) = t;
        t -= excess / std::max(density(ray.at(t)), 1e-30F);
        if (!(t > interval.x && t < interval.y)) t = (interval.x + interval.y) / 2;
    }
    return t;
}

glm::vec2 Air::extent(const Ray& ray, float maxDistance) const {
    if (fog_.density > 0) return {0, maxDistance};
    glm::vec2 all(maxDistance, 0);
    for (const Medium& box : dust_) {
        const glm::vec2 span = spanWithin(box, ray, maxDistance);
        if (span.y > span.x) all = {std::min(all.x, span.x), std::max(all.y, span.y)};
    }
    return all;
}

Phase Air::pickPhase(glm::vec3 point, float u) const {
    float rest = dust_.empty() ? 0 : u * density(point);
    for (const Medium& box : dust_) {
        rest -= densityIn(box, point);
        if (rest < 0) return {box.anisotropy};
    }
    return {fog_.anisotropy, fog_.color};
}

AerialPerspective::AerialPerspective(const Snapshot& snapshot) {
    constexpr float kRise = 0.03F;  // Just above the horizon, whose last degree is the reddest.
    if (!snapshot.state.daylight) return;
    const Sky& sky = snapshot.scene.sky;
    const Daylight& light = *snapshot.state.daylight;
    const auto glowTowards = [&](glm::vec2 heading) {
        return light.meanRadiance({heading.x, kRise, heading.y}) * sky.intensity;
    };
    const glm::vec2 sun = light.sunHeading;
    horizon_ = {glowTowards(sun), glowTowards({sun.y, -sun.x}), glowTowards(-sun)};
    sunHeading_ = skyToWorld(sky) * glm::vec3(sun.x, 0, sun.y);
    extinction_ = light.extinction * (sky.aerialPerspective / 1000);
}

glm::vec4 AerialPerspective::along(glm::vec3 direction, float distance) const {
    const float cosine = glm::dot(direction, sunHeading_);
    const float towards = square(saturate(cosine)) * 0.12F / (1.12F - cosine);
    const float away = square(saturate(-cosine));
    const glm::vec3 transmittance = glm::exp(-extinction_ * distance);
    return {horizon_ * glm::vec3(towards, 1 - towards - away, away) * (1.0F - transmittance),
            transmittance.g};
}

}  // namespace midsummer::trace
