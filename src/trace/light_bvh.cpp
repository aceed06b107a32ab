#include "trace/light_bvh.h"

#include <array>
#include <span>

namespace midsummer::trace {
namespace {

constexpr int kBins = 12;
constexpr float kNearestLight = 1e-3F;

/// An estimate of the irradiance. It is 0 only if none of the lights can reach the point, since
/// moving a light by the radius changes a cosine by at most radius / distance.
float importanceAt(const LightBounds& bounds, glm::vec3 point, glm::vec3 normal) {
    const glm::vec3 offset = point - bounds.centre;
    const float distance = std::max(glm::length(offset), kNearestLight);
    if (distance - bounds.radius > bounds.range) return 0;
    const float inverse = 1 / distance;
    float importance = bounds.intensity / std::max(square(distance), square(bounds.radius));
    if (distance <= bounds.radius) return importance;
    if (bounds.minCosine > -1) {
        const float leaving =
            (glm::dot(bounds.axis, offset) + bounds.radius) * inverse + bounds.spread;
        if (leaving < bounds.minCosine) return 0;
        if (bounds.minCosine == 0) importance *= std::min(leaving, 1.0F);
    }
    if (normal != glm::vec3(0))
        importance *= saturate((bounds.radius - glm::dot(normal, offset)) * inverse);
    return importance;
}

Bounds boxOf(const LightBounds& light) {
    return {light.centre - light.radius, light.centre + light.radius};
}

LightBounds unionOf(std::span<const uint32_t> members, const std::vector<LightBounds>& lights) {
    Bounds box;
    glm::vec3 axes(0);
    for (const uint32_t member : members) {
        box.add(boxOf(lights[member]));
        axes += lights[member].axis;
    }
    LightBounds all{
        .centre = box.centre(), .axis = normalizedOr(axes, {0, 1, 0}), .spread = 0, .minCosine = 1};
    for (const uint32_t member : members) {
        const LightBounds& light = lights[member];
        all.radius = std::max(all.radius, glm::distance(all.centre, light.centre) + light.radius);
        all.spread = std::max(all.spread, glm::distance(all.axis, light.axis) + light.spread);
        all.minCosine = std::min(all.minCosine, light.minCosine);
        all.intensity += light.intensity;
        all.range = std::max(all.range, light.range);
        all.hasLampSurface |= light.hasLampSurface;
    }
    return all;
}

/// Reorders the lights into two groups, and returns the size of the first. The cut is across the
/// longest axis, where the groups' intensities times their sizes squared have the least sum.
size_t split(std::span<uint32_t> members, const std::vector<LightBounds>& lights) {
    Bounds centres;
    for (const uint32_t member : members) centres.add(lights[member].centre);
    const glm::vec3 size = centres.max - centres.min;
    const int axis = size.x == maxOf(size) ? 0 : (size.y == maxOf(size) ? 1 : 2);
    if (size[axis] < kNearestLight) return members.size() / 2;
    const auto binOf = [&](uint32_t member) {
        const float place = (lights[member].centre[axis] - centres.min[axis]) / size[axis];
        return std::min(static_cast<int>(place * kBins), kBins - 1);
    };
    std::array<Bounds, kBins> boxes;
    std::array<float, kBins> intensities{};
    for (const uint32_t member : members) {
        boxes[binOf(member)].add(boxOf(lights[member]));
        intensities[binOf(member)] += lights[member].intensity;
    }
    const auto costOf = [&](int first, int last) {
        Bounds box;
        float intensity = 0;
        for (int bin = first; bin < last; ++bin) {
            box.add(boxes[bin]);
            intensity += intensities[bin];
        }
        return intensity * square(box.radius());
    };
    int best = 1;
    float leastCost = std::numeric_limits<float>::max();
    for (int cut = 1; cut < kBins; ++cut) {
        const float cost = costOf(0, cut) + costOf(cut, kBins);
        if (cost >= leastCost) continue;
        leastCost = cost;
        best = cut;
    }
    const auto inFirst = [&](uint32_t member) { return binOf(member) < best; };
    return std::stable_partition(members.begin(), members.end(), inFirst) - members.begin();
}

}  // namespace

LightBvh::LightBvh(const std::vector<LightBounds>& lights) : leaves_(lights.size(), kNone) {
    std::vector<uint32_t> members;
    for (uint32_t light = 0; light < lights.size(); ++light) {
        if (lights[light].intensity > 0) members.push_back(light);
    }
    if (members.empty()) return;
    nodes_.resize(1);
    build(0, members.begin(), members.end(), lights);
}

void LightBvh::build(uint32_t index, Iterator first, Iterator last,
                     const std::vector<LightBounds>& lights) {
    if (last - first == 1) {
        nodes_[index].bounds = lights[*first];
        nodes_[index].light = *first;
        leaves_[*first] = index;
        return;
    }
    const auto children = static_cast<uint32_t>(nodes_.size());
    nodes_[index].bounds = unionOf({first, last}, lights);
    nodes_[index].children = children;
    nodes_.insert(nodes_.end(), 2, {.bounds = {}, .parent = index});
    const auto middle = first + static_cast<ptrdiff_t>(split({first, last}, lights));
    build(children, first, middle, lights);
    build(children + 1, middle, last, lights);
}

std::optional<LightBvh::Choice> LightBvh::descend(float u, const auto& importanceOf) const {
    if (nodes_.empty()) return std::nullopt;
    const Node* node = nodes_.data();
    float probability = 1;
    while (node->children != 0) {
        const Node* pair = &nodes_[node->children];
        const float first = importanceOf(pair[0].bounds);
        const float second = importanceOf(pair[1].bounds);
        if (first + second <= 0) return std::nullopt;
        const float threshold = first / (first + second);
        const bool takesFirst = u < threshold;
        const float chance = takesFirst ? threshold : second / (first + second);
        u = std::min((takesFirst ? u : u - threshold) / chance, kBelowOne);
        probability *= chance;
        node = takesFirst ? pair : pair + 1;
    }
    return Choice{node->light, probability};
}

std::optional<LightBvh::Choice> LightBvh::pick(glm::vec3 point, glm::vec3 normal, float u) const {
    return descend(u,
                   [&](const LightBounds& bounds) { return importanceAt(bounds, point, normal); });
}

float LightBvh::probability(glm::vec3 point, glm::vec3 normal, uint32_t light) const {
    if (leaves_[light] == kNone) return 0;
    float probability = 1;
    for (uint32_t index = leaves_[light]; index != 0; index = nodes_[index].parent) {
        const uint32_t sibling = 2 * nodes_[nodes_[index].parent].children + 1 - index;
        const float own = importanceAt(nodes_[index].bounds, point, normal);
        if (own <= 0) return 0;
        probability *= own / (own + importanceAt(nodes_[sibling].bounds, point, normal));
    }
    return probability;
}

std::optional<LightBvh::Choice> LightBvh::pickAlong(const Ray& ray, float length, float u) const {
    return descend(u, [&](const LightBounds& bounds) {
        const float t =
            std::clamp(glm::dot(bounds.centre - ray.origin, ray.direction), 0.0F, length);
        const float distance = glm::distance(ray.at(t), bounds.centre);
        if (distance - bounds.radius > bounds.range) return 0.0F;
        // The inverse-square law, summed along a line, falls as 1 over the distance.
        return bounds.intensity / std::max({distance, bounds.radius, kNearestLight});
    });
}

}  // namespace midsummer::trace
