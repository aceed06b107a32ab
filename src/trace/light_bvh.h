#pragma once

#include <optional>
#include <vector>

#include "base/bounds.h"
#include "trace/ray.h"
#include "trace/sampling.h"

namespace midsummer::trace {

/// Where one light or a group of them is, and where it shines.
struct LightBounds {
    glm::vec3 centre{0};
    float radius = 0;
    glm::vec3 axis{0, 1, 0};
    float spread = 2;      ///< No light's own axis is further from `axis` than this.
    float minCosine = -1;  ///< They are dark at a smaller cosine to their axes.
    float intensity = 0;   ///< The sum of their peak intensities.
    float range = 0;
    bool hasLampSurface = false;  ///< A ray can cross one of them, although it is no mesh.
};

/// A tree of lights, which picks one about in proportion to what it gives to a point (Conty Estevez
/// and Kulla 2018, "Importance Sampling of Many Lights with Adaptive Tree Splitting").
class LightBvh {
public:
    LightBvh() = default;
    /// A light with no intensity is never picked.
    explicit LightBvh(const std::vector<LightBounds>& lights);

    struct Choice {
        uint32_t light;
        float probability;
    };

    bool empty() const { return nodes_.empty(); }
    bool hasChoice() const { return nodes_.size() > 1; }
    /// For a surface with this normal, or with a zero one for a point that is lit from all sides.
    std::optional<Choice> pick(glm::vec3 point, glm::vec3 normal, float u) const;
    /// With which that picks the light.
    float probability(glm::vec3 point, glm::vec3 normal, uint32_t light) const;
    /// For the air along a ray.
    std::optional<Choice> pickAlong(const Ray& ray, float length, float u) const;

    /// Calls `visit` with each lamp whose bounding sphere the ray crosses.
    void forEachLampAlong(const Ray& ray, const auto& visit, uint32_t index = 0) const {
        const Node& node = nodes_[index];
        if (!node.bounds.hasLampSurface) return;
        const glm::vec3 offset = node.bounds.centre - ray.origin;
        if (glm::dot(offset, ray.direction) < -node.bounds.radius ||
            lengthSquared(glm::cross(offset, ray.direction)) > square(node.bounds.radius))
            return;
        if (node.children == 0) {
            visit(node.light);
            return;
        }
        forEachLampAlong(ray, visit, node.children);
        forEachLampAlong(ray, visit, node.children + 1);
    }

private:
    static constexpr uint32_t kNone = ~0U;

    struct Node {
        LightBounds bounds;
        uint32_t parent = kNone;
        uint32_t children = 0;  ///< The first of two that lie side by side; 0 in a leaf.
        uint32_t light = kNone;
    };
    using Iterator = std::vector<uint32_t>::iterator;

    void build(uint32_t index, Iterator first, Iterator last,
               const std::vector<LightBounds>& lights);
    std::optional<Choice> descend(float u, const auto& importanceOf) const;

    std::vector<Node> nodes_;
    std::vector<uint32_t> leaves_;  ///< For each light.
};

}  // namespace midsummer::trace
