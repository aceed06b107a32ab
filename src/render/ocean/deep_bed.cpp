#include "render/ocean/deep_bed.h"

#include <algorithm>
#include <numbers>

namespace midsummer {

std::optional<float> deepBedLevel(const Frame& frame) {
    // Light goes down and up again, each way on a slant of up to 49 degrees.
    constexpr float kPathPerDepth = 2.7F;
    const SeaSurface& sea = frame.simulation.sea;
    if (!sea.exists() || frame.buffer != Buffer::Final) return std::nullopt;
    const OceanOptions& options = sea.options;
    const float minAbsorption =
        std::min({options.absorption.r, options.absorption.g, options.absorption.b});
    const float nearPlaneMargin = 2 * kNearPlane * glm::length(glm::vec3(frame.lens.halfExtent, 1));
    const auto submerged = [&](const LightState& light) {
        return light.position.y < options.level && light.intensity != glm::vec3(0);
    };
    if (minAbsorption < 1e-3F ||
        frame.lens.eye.y < options.level + 1.2F * sea.swing() + nearPlaneMargin ||
        std::ranges::any_of(frame.simulation.lights, submerged))
        return std::nullopt;
    return options.level - std::max(std::numbers::ln2_v<float> / (kPathPerDepth * minAbsorption),
                                    1.5F * sea.swing());
}

}  // namespace midsummer
