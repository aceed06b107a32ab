#include "trace/local_lights.h"

#include "trace/mesh_point.h"

namespace midsummer::trace {
namespace {

/// Further glowing triangles light the scene too, but only when a path happens to hit them.
constexpr size_t kMaxTriangles = 300'000;

/// The weights of the second and third vertex of a uniform point.
glm::vec2 sampleTriangle(glm::vec2 u) {
    const float root = std::sqrt(u.x);
    return {root * (1 - u.y), root * u.y};
}

glm::vec3 emissionAt(const Part& part, uint32_t primitive, glm::vec2 uv) {
    const MeshPoint point(*part.mesh, primitive, uv);
    return point.isHole(*part.material) ? glm::vec3(0) : point.emission(*part.material);
}

/// A triangle gets more probes of its emissive map if its mesh has few.
float meanEmission(const Part& part, uint32_t primitive, size_t trianglesOfMesh) {
    const size_t side = part.material->isLamp() ? 1 : (trianglesOfMesh < 2000 ? 8 : 2);
    float sum = 0;
    for (size_t probe = 0; probe < side * side; ++probe) {
        const glm::vec2 u =
            (glm::vec2(glm::uvec2(probe % side, probe / side)) + 0.5F) / static_cast<float>(side);
        sum += meanOf(emissionAt(part, primitive, sampleTriangle(u)));
    }
    return sum / static_cast<float>(side * side);
}

}  // namespace

LocalLights::LocalLights(std::span<const LightState> lamps, const RayScene& geometry)
    : lamps_(lamps) {
    std::vector<LightBounds> bounds;
    for (const LightState& lamp : lamps) bounds.push_back(boundsOf(lamp));
    for (const Object& object : geometry.land().objects()) {
        for (const Part& part : geometry.partsOf(object)) {
            if (!isBlack(part.material->emissive) && part.mesh->primitive == Primitive::Triangles)
                addTriangles(geometry, object, part, bounds);
        }
    }
    tree_ = LightBvh(bounds);
}

void LocalLights::addTriangles(const RayScene& geometry, const Object& object, const Part& part,
                               std::vector<LightBounds>& bounds) {
    const size_t count = finestIndices(*part.mesh).size() / 3;
    if (triangles_.size() + count > kMaxTriangles) return;
    firstTriangles_[{&object, &part}] = static_cast<uint32_t>(triangles_.size());
    for (uint32_t primitive = 0; primitive < count; ++primitive) {
        const MeshPoint point(*part.mesh, primitive, {});
        const auto corner = [&](size_t index) {
            return geometry.land().inWorld(object, point.corner(index).position);
        };
        const glm::vec3 a = corner(0);
        const glm::vec3 b = corner(1);
        const glm::vec3 c = corner(2);
        const glm::vec3 normal = glm::cross(b - a, c - a) * (object.mirrored ? -0.5F : 0.5F);
        const glm::vec3 centre = (a + b + c) / 3.0F;
        bounds.push_back({.centre = centre,
                          .radius = std::max({glm::distance(a, centre), glm::distance(b, centre),
                                              glm::distance(c, centre)}),
                          .axis = normalizedOr(normal, {0, 1, 0}),
                          .spread = 0,
                          .minCosine = part.material->doubleSided ? -1.0F : 0.0F,
                          .intensity = glm::length(normal) * meanEmission(part, primitive, count),
                          .range = std::numeric_limits<float>::max()});
        triangles_.push_back({{a, b, c}, normal, &part, primitive, bounds.back().intensity > 0});
    }
}

glm::vec3 LocalLights::centreOf(uint32_t light) const {
    if (light < lamps_.size()) return lamps_[light].position;
    const auto& [a, b, c] = triangles_[light - lamps_.size()].corners;
    return (a + b + c) / 3.0F;
}

std::optional<LightSample> LocalLights::sample(uint32_t light, glm::vec3 point, glm::vec2 u) const {
    constexpr float kShortfall = 0.9995F;  // The shadow ray must not hit the triangle itself.
    if (light < lamps_.size()) return sampleLamp(lamps_[light], point, u);
    const Triangle& triangle = triangles_[light - lamps_.size()];
    const auto& [a, b, c] = triangle.corners;
    const glm::vec2 uv = sampleTriangle(u);
    const glm::vec3 offset = a + (b - a) * uv.x + (c - a) * uv.y - point;
    const float distance = glm::length(offset);
    const glm::vec3 wi = offset / distance;
    float facingArea = -glm::dot(wi, triangle.normal);
    if (triangle.part->material->doubleSided) facingArea = std::abs(facingArea);
    if (!(facingArea > 0)) return std::nullopt;
    const float density = square(distance) / facingArea;
    return LightSample{wi, distance * kShortfall,
                       emissionAt(*triangle.part, triangle.primitive, uv) / density, density};
}

std::optional<uint32_t> LocalLights::lightAt(const Hit& hit) const {
    const auto found = firstTriangles_.find({hit.object, hit.part});
    if (found == firstTriangles_.end()) return std::nullopt;
    const uint32_t index = found->second + hit.raw.primitive;
    if (!triangles_[index].glows) return std::nullopt;
    return static_cast<uint32_t>(lamps_.size()) + index;
}

float LocalLights::pdf(uint32_t light, glm::vec3 origin, glm::vec3 onTriangle) const {
    const glm::vec3 offset = onTriangle - origin;
    const float projected = std::abs(glm::dot(offset, triangles_[light - lamps_.size()].normal));
    return lengthSquared(offset) * glm::length(offset) / std::max(projected, 1e-30F);
}

}  // namespace midsummer::trace
