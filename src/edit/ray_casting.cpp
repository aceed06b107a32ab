#include "edit/ray_casting.h"

#include <algorithm>
#include <array>

#include "trace/mesh_point.h"
#include "trace/model_bvh.h"

namespace midsummer {
namespace {

/// Share by which triangles and boxes overlap, so that rounding opens no crack between them.
constexpr float kOverlap = 1e-5F;
constexpr int kSeaSteps = 256;
constexpr int kSeaBisections = 16;

struct Span {
    float enter = 0;
    float leave = 0;
};

/// The slab test (Kay and Kajiya 1986).
std::optional<Span> spanWithin(const Ray& ray, const Bounds& box, float maxDistance) {
    Span span{0, maxDistance};
    for (int axis = 0; axis < 3; ++axis) {
        const float toMin = box.min[axis] - ray.origin[axis];
        const float toMax = box.max[axis] - ray.origin[axis];
        if (ray.direction[axis] == 0) {
            if (toMin > 0 || toMax < 0) return std::nullopt;
            continue;
        }
        const float first = toMin / ray.direction[axis];
        const float second = toMax / ray.direction[axis];
        span.enter = std::max(span.enter, std::min(first, second));
        span.leave = std::min(span.leave, std::max(first, second) * (1 + kOverlap));
    }
    return span.enter <= span.leave ? std::optional(span) : std::nullopt;
}

/// The Moeller-Trumbore ray-triangle intersection (1997), from the front only.
std::optional<float> hitTriangle(const Ray& ray, const std::array<glm::vec3, 3>& corners,
                                 float maxDistance) {
    const glm::vec3 first = corners[1] - corners[0];
    const glm::vec3 second = corners[2] - corners[0];
    const glm::vec3 normal = glm::cross(first, second);
    const float facing = -glm::dot(ray.direction, normal);
    if (facing <= 0) return std::nullopt;
    const glm::vec3 offset = ray.origin - corners[0];
    const glm::vec3 swept = glm::cross(offset, ray.direction) / facing;
    const float u = glm::dot(second, swept);
    const float v = -glm::dot(first, swept);
    const float distance = glm::dot(offset, normal) / facing;
    const bool inside = std::min({u, v, 1 - u - v}) >= -kOverlap;
    return inside && distance >= 0 && distance < maxDistance ? std::optional(distance)
                                                             : std::nullopt;
}

std::optional<float> hitCell(const Ray& ray, const Heightfield& terrain, glm::ivec2 cell,
                             float maxDistance) {
    std::optional<float> nearest;
    for (const size_t first : {0, 3}) {
        std::array<glm::vec3, 3> corners{};
        for (size_t corner = 0; corner < 3; ++corner) {
            const auto [x, y] = kCellCorners.at(first + corner);
            corners.at(corner) = terrain.vertexPosition(cell + glm::ivec2(x, y));
        }
        const auto hit = hitTriangle(ray, corners, nearest.value_or(maxDistance));
        if (hit) nearest = hit;
    }
    return nearest;
}

}  // namespace

ModelCaster::ModelCaster() : bvhs_(std::make_unique<trace::ModelBvhCache>()) {}
ModelCaster::~ModelCaster() = default;

std::optional<SurfaceHit> ModelCaster::hit(const Ray& ray, const ShownModel& shown,
                                           const glm::mat4& transform, float maxDistance) {
    const Model& model = *shown.model;
    const Bounds& bounds = shown.pose ? shown.pose->bounds : model.bounds;
    if (!spanWithin(ray, bounds.transformed(transform), maxDistance)) return std::nullopt;
    if (glm::determinant(transform) == 0) return std::nullopt;
    // The ray is moved into model space. Its direction is not renormalised, so distances along it
    // stay the same.
    const glm::mat3 toModel = glm::inverse(glm::mat3(transform));
    const Ray local{toModel * (ray.origin - glm::vec3(transform[3])), toModel * ray.direction};
    const auto materialAt = [&](const embree::Hit& at) {
        const Material& material = model.materials[model.meshes[at.geometry].material];
        return shown.restyle ? shown.restyle(material) : material;
    };
    const auto isBack = [&](const embree::Hit& at) {
        return glm::dot(at.normal, local.direction) > 0;
    };
    const auto isDrawn = [&](const embree::Hit& at) {
        const Material material = materialAt(at);
        const Mesh& mesh = posedMesh(model, shown.pose.get(), at.geometry);
        return (material.doubleSided || !isBack(at)) &&
               !trace::MeshPoint(mesh, at.primitive, at.uv).isHole(material);
    };
    bvhs_->dropUnused();
    embree::Query query(local, maxDistance, &isDrawn);
    if (!query.findNearest(bvhs_->of(shown.model, shown.pose))) return std::nullopt;
    embree::Hit found{};
    query.read(found);
    const glm::vec3 normal = glm::normalize(found.normal * toModel);
    return SurfaceHit{found.distance, isBack(found) ? -normal : normal,
                      materialAt(found).alphaMode};
}

std::optional<float> hitTerrain(const Ray& ray, const Heightfield& terrain, float maxDistance) {
    constexpr float kInfinity = std::numeric_limits<float>::infinity();
    const glm::vec3 corner(terrain.size.x / 2, kInfinity, terrain.size.y / 2);
    const auto span = spanWithin(ray, {-corner, corner}, maxDistance);
    if (!span) return std::nullopt;

    // Walks the cells under the ray in order (Amanatides and Woo 1987).
    const glm::ivec2 cells = terrain.metres.size - 1;
    const glm::vec2 density = glm::vec2(cells) / terrain.size;
    const glm::vec2 start = (glm::vec2(ray.origin.x, ray.origin.z) + terrain.size / 2.0F) * density;
    const glm::vec2 heading = glm::vec2(ray.direction.x, ray.direction.z) * density;
    glm::ivec2 cell = glm::clamp(glm::ivec2(start + span->enter * heading), {0, 0}, cells - 1);
    const auto leavesAt = [&](int axis) {
        const auto border = static_cast<float>(cell[axis] + (heading[axis] > 0 ? 1 : 0));
        return heading[axis] == 0 ? kInfinity : (border - start[axis]) / heading[axis];
    };
    while (true) {
        if (const auto hit = hitCell(ray, terrain, cell, maxDistance)) return hit;
        const int axis = leavesAt(0) < leavesAt(1) ? 0 : 1;
        if (leavesAt(axis) >= span->leave) return std::nullopt;
        cell[axis] += heading[axis] > 0 ? 1 : -1;
        if (cell[axis] < 0 || cell[axis] >= cells[axis]) return std::nullopt;
    }
}

std::optional<float> hitSea(const Ray& ray, const SeaSurface& sea, float maxDistance) {
    if (!sea.exists()) return std::nullopt;
    const glm::vec3 centre(ray.origin.x, sea.options.level, ray.origin.z);
    const glm::vec3 half(maxDistance, sea.swing(), maxDistance);
    const auto span = spanWithin(ray, {centre - half, centre + half}, maxDistance);
    if (!span) return std::nullopt;

    const auto isAbove = [&](float distance) {
        const glm::vec3 point = ray.at(distance);
        return point.y > sea.heightAt({point.x, point.z});
    };
    const bool startsAbove = isAbove(span->enter);
    float before = span->enter;
    for (int step = 1; step <= kSeaSteps; ++step) {
        // Steps lengthen with distance, as pixels do.
        const float share = static_cast<float>(step) / kSeaSteps;
        float after = glm::mix(span->enter, span->leave, share * share);
        if (isAbove(after) == startsAbove) {
            before = after;
            continue;
        }
        for (int bisection = 0; bisection < kSeaBisections; ++bisection) {
            const float middle = (before + after) / 2;
            (isAbove(middle) == startsAbove ? before : after) = middle;
        }
        return after;
    }
    return std::nullopt;
}

}  // namespace midsummer
