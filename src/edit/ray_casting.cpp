#include "edit/ray_casting.h"

#include <algorithm>
#include <array>

#include "base/bilinear.h"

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

struct TriangleHit {
    float distance = 0;
    glm::vec3 barycentrics{0};  ///< Barycentric coordinates.
    glm::vec3 normal{0};        ///< Facing the ray's origin; not normalised.
};

/// The Moeller-Trumbore ray-triangle intersection (1997).
std::optional<TriangleHit> hitTriangle(const Ray& ray, const std::array<glm::vec3, 3>& corners,
                                       bool doubleSided, float maxDistance) {
    const glm::vec3 first = corners[1] - corners[0];
    const glm::vec3 second = corners[2] - corners[0];
    const glm::vec3 normal = glm::cross(first, second);
    const float facing = -glm::dot(ray.direction, normal);
    if (facing == 0 || (facing < 0 && !doubleSided)) return std::nullopt;
    const glm::vec3 offset = ray.origin - corners[0];
    const glm::vec3 swept = glm::cross(offset, ray.direction) / facing;
    const float u = glm::dot(second, swept);
    const float v = -glm::dot(first, swept);
    const float distance = glm::dot(offset, normal) / facing;
    if (std::min({u, v, 1 - u - v}) >= -kOverlap && distance >= 0 && distance < maxDistance) {
        return TriangleHit{distance, {1 - u - v, u, v}, facing > 0 ? normal : -normal};
    }
    return std::nullopt;
}

bool isHole(const Material& material, glm::vec2 uv) {
    if (material.alphaMode != AlphaMode::Mask || !material.has(MapSlot::BaseColor)) return false;
    const Image& map = *material.map(MapSlot::BaseColor).image;
    const float alpha =
        bilinear(glm::fract(uv) * glm::vec2(map.size) - 0.5F, map.size, Edge::Repeat, Edge::Repeat,
                 [&map](int x, int y) { return static_cast<float>(map.at(x, y).a) / 255; });
    return alpha * material.opacity < material.alphaCutoff;
}

std::optional<TriangleHit> hitMesh(const Ray& ray, const Mesh& mesh, const Material& material,
                                   float maxDistance) {
    if (!spanWithin(ray, mesh.bounds, maxDistance)) return std::nullopt;
    std::optional<TriangleHit> nearest;
    const LodLevel& level = mesh.levels.front();
    for (size_t at = level.firstIndex; at < level.firstIndex + level.indexCount; at += 3) {
        const Vertex& a = mesh.vertices[mesh.indices[at]];
        const Vertex& b = mesh.vertices[mesh.indices[at + 1]];
        const Vertex& c = mesh.vertices[mesh.indices[at + 2]];
        const auto hit = hitTriangle(ray, {a.position, b.position, c.position},
                                     material.doubleSided, maxDistance);
        if (!hit || isHole(material, glm::mat3x2(a.uv, b.uv, c.uv) * hit->barycentrics)) continue;
        nearest = hit;
        maxDistance = hit->distance;
    }
    return nearest;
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
        const auto hit = hitTriangle(ray, corners, false, nearest.value_or(maxDistance));
        if (hit) nearest = hit->distance;
    }
    return nearest;
}

}  // namespace

std::optional<SurfaceHit> hitModel(const Ray& ray, const Model& model, const glm::mat4& transform,
                                   float maxDistance) {
    if (!spanWithin(ray, model.bounds.transformed(transform), maxDistance)) return std::nullopt;
    // The ray is moved into model space. Its direction is not renormalised, so distances along it
    // stay the same.
    const glm::mat3 toModel = glm::inverse(glm::mat3(transform));
    const Ray local{toModel * (ray.origin - glm::vec3(transform[3])), toModel * ray.direction};
    std::optional<SurfaceHit> nearest;
    for (const Mesh& mesh : model.meshes) {
        const Material& material = model.materials[mesh.material];
        if (const auto hit = hitMesh(local, mesh, material, maxDistance)) {
            nearest = SurfaceHit{hit->distance, glm::normalize(hit->normal * toModel), &material};
            maxDistance = hit->distance;
        }
    }
    return nearest;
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
