#include "sim/particles/light_cut.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace midsummer {
namespace {

float powerOf(const LightState& light) {
    return light.intensity.r + light.intensity.g + light.intensity.b;
}

struct Cluster {
    explicit Cluster(std::span<LightState> lights) : members(lights) {
        glm::dvec3 moment(0);
        double power = 0;
        for (const LightState& light : members) {
            merged.intensity += light.intensity;
            merged.range = std::max(merged.range, light.range);
            moment += glm::dvec3(light.position) * double{powerOf(light)};
            power += powerOf(light);
        }
        merged.position = moment / power;
        float meanSquareRadius = 0;
        for (const LightState& light : members) {
            const auto weight = static_cast<float>(powerOf(light) / power);
            const glm::vec3 offset = light.position - merged.position;
            variance += weight * offset * offset;
            meanSquareRadius += weight * light.radius * light.radius;
        }
        const float spread = variance.x + variance.y + variance.z;
        merged.radius = std::sqrt(spread + meanSquareRadius);
        error = members.size() > 1 ? static_cast<float>(power) * spread : -1;
    }

    std::span<LightState> members;
    LightState merged;
    glm::vec3 variance{0};
    float error = 0;  ///< Far from the cluster, the error of its light is proportional to this.
};

/// Partitions the members at the centroid, along the axis of greatest variance. Returns the size of
/// the first part.
size_t split(const Cluster& cluster) {
    const glm::vec3 variance = cluster.variance;
    const int axis = variance.x >= std::max(variance.y, variance.z) ? 0
                     : variance.y >= variance.z                     ? 1
                                                                    : 2;
    const auto middle = std::stable_partition(
        cluster.members.begin(), cluster.members.end(), [&](const LightState& light) {
            return light.position[axis] < cluster.merged.position[axis];
        });
    return std::clamp<size_t>(middle - cluster.members.begin(), 1, cluster.members.size() - 1);
}

}  // namespace

std::vector<LightState> mergeFarLights(const std::vector<LightState>& lights, int maxCount) {
    std::vector<LightState> kept;
    std::vector<LightState> far;
    for (const LightState& light : lights) {
        if (!light.mergeable) kept.push_back(light);
        if (light.mergeable && powerOf(light) > 0) far.push_back(light);
    }
    if (far.empty()) return kept;
    std::vector<Cluster> cut{Cluster(far)};
    while (cut.size() < std::min(static_cast<size_t>(maxCount), far.size())) {
        Cluster& worst =
            *std::max_element(cut.begin(), cut.end(),
                              [](const Cluster& a, const Cluster& b) { return a.error < b.error; });
        const size_t firstCount = split(worst);
        const std::span<LightState> members = worst.members;
        worst = Cluster(members.first(firstCount));
        cut.emplace_back(members.subspan(firstCount));
    }
    for (const Cluster& cluster : cut) kept.push_back(cluster.merged);
    return kept;
}

}  // namespace midsummer
