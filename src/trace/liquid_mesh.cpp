#include "trace/liquid_mesh.h"

#include <optional>

#include "trace/sampling.h"

namespace midsummer::trace {
namespace {

constexpr float kCellsInRadius = 1.4F;
constexpr float kMaxCells = 24e6F;
/// A sphere's blob reaches this many of its radii. The surface lies where the blobs sum to
/// kSurfaceLevel, which in a thick body is about where the spheres end.
constexpr float kBlobReach = 2;
constexpr float kSurfaceLevel = 0.55F;
/// The inner particles have no spheres. The inside is where their clumps, blurred over this many
/// spacings, fill more than kInnerFill of the space.
constexpr float kClumpReach = 3.5F;
constexpr float kInnerFill = 0.6F;
constexpr int kPositionSmoothings = 3;
constexpr int kNormalSmoothings = 6;

/// Values at the corners of cubic cells.
struct Field {
    glm::vec3 origin;
    float cell;
    glm::ivec3 size;
    std::vector<float> values = std::vector<float>(static_cast<size_t>(size.x) * size.y * size.z);

    size_t indexOf(glm::ivec3 at) const {
        return (static_cast<size_t>(at.z) * size.y + at.y) * size.x + at.x;
    }
    float at(glm::ivec3 corner) const { return values[indexOf(corner)]; }

    /// Adds peak (1 - r^2 / reach^2)^3. The outermost corners stay empty, which closes the surface.
    void addBlob(glm::vec3 position, float reach, float peak) {
        const glm::vec3 centre = (position - origin) / cell;
        reach /= cell;
        const glm::ivec3 first = glm::max(glm::ivec3(glm::ceil(centre - reach)), 1);
        const glm::ivec3 last = glm::min(glm::ivec3(centre + reach), size - 2);
        for (int z = first.z; z <= last.z; ++z) {
            for (int y = first.y; y <= last.y; ++y) {
                for (int x = first.x; x <= last.x; ++x) {
                    const float rest =
                        1 - lengthSquared(glm::vec3(x, y, z) - centre) / square(reach);
                    if (rest > 0) values[indexOf({x, y, z})] += peak * rest * rest * rest;
                }
            }
        }
    }
};

/// Blinn 1982, "A Generalization of Algebraic Surface Drawing".
Field densityOf(const FluidFrame& fluid) {
    Bounds box;
    for (const FluidSphere& sphere : fluid.spheres) box.add(sphere.position);
    const glm::vec3 extent = box.max - box.min + 2 * kBlobReach * fluid.radius;
    const float cell = std::max({fluid.radius / kCellsInRadius, maxOf(extent) / 2000,
                                 std::cbrt(extent.x * extent.y * extent.z / kMaxCells)});
    Field field{box.centre() - extent / 2.0F - cell, cell, glm::ivec3(extent / cell) + 4};

    const float reach = std::max(kClumpReach * fluid.spacing, 2 * cell);
    const float blobVolume = 64 * kPi / 315 * reach * reach * reach;
    for (const FluidClump& clump : fluid.clumps)
        field.addBlob(clump.position, reach, clump.volume / blobVolume);
    for (float& value : field.values) value = saturate((value - kInnerFill) * 4);
    for (const FluidSphere& sphere : fluid.spheres)
        field.addBlob(sphere.position, kBlobReach * sphere.radius, 1);
    return field;
}

/// The mean of the points at which the surface cuts a cell's edges, if it cuts any.
std::optional<glm::vec3> vertexIn(const Field& field, glm::ivec3 cell) {
    const auto cornerOf = [](int bits) { return glm::ivec3(bits & 1, (bits >> 1) & 1, bits >> 2); };
    std::array<float, 8> excess{};
    int inside = 0;
    for (int bits = 0; bits < 8; ++bits) {
        excess[bits] = field.at(cell + cornerOf(bits)) - kSurfaceLevel;
        inside += excess[bits] > 0 ? 1 : 0;
    }
    if (inside == 0 || inside == 8) return std::nullopt;
    glm::vec4 sum(0);
    for (int from = 0; from < 8; ++from) {
        for (const int to : {from | 1, from | 2, from | 4}) {
            if ((excess[from] > 0) == (excess[to] > 0)) continue;
            const float share = excess[from] / (excess[from] - excess[to]);
            sum +=
                glm::vec4(glm::mix(glm::vec3(cornerOf(from)), glm::vec3(cornerOf(to)), share), 1);
        }
    }
    return field.origin + (glm::vec3(cell) + glm::vec3(sum) / sum.w) * field.cell;
}

/// Surface nets (Gibson 1998): a vertex in each cell that the surface cuts, and a quad around each
/// edge that it cuts.
Mesh surfaceOf(const Field& field) {
    Mesh mesh;
    std::vector<uint32_t> vertexOfCell(field.values.size());
    const auto addCell = [&](glm::ivec3 cell) {
        const std::optional<glm::vec3> position = vertexIn(field, cell);
        if (!position) return;
        vertexOfCell[field.indexOf(cell)] = static_cast<uint32_t>(mesh.vertices.size());
        mesh.vertices.push_back({.position = *position, .normal = glm::vec3(0)});
        const bool inside = field.at(cell) > kSurfaceLevel;
        for (int axis = 0; axis < 3; ++axis) {
            const auto step = [axis](int turns) {
                glm::ivec3 unit(0);
                unit[(axis + turns) % 3] = 1;
                return unit;
            };
            if ((field.at(cell + step(0)) > kSurfaceLevel) == inside) continue;
            const auto vertex = [&](glm::ivec3 back) {
                return vertexOfCell[field.indexOf(cell - back)];
            };
            const uint32_t own = vertex({0, 0, 0});
            const uint32_t opposite = vertex(step(1) + step(2));
            mesh.indices.insert(mesh.indices.end(), {own, vertex(step(inside ? 1 : 2)), opposite,
                                                     own, opposite, vertex(step(inside ? 2 : 1))});
        }
    };
    for (int z = 0; z + 1 < field.size.z; ++z) {
        for (int y = 0; y + 1 < field.size.y; ++y) {
            for (int x = 0; x + 1 < field.size.x; ++x) addCell({x, y, z});
        }
    }
    return mesh;
}

/// Laplacian smoothing: each vertex takes the mean over the triangles that it is part of.
void smooth(Mesh& mesh, glm::vec3 Vertex::*field) {
    std::vector<glm::vec4> sums(mesh.vertices.size(), glm::vec4(0));
    for (size_t first = 0; first < mesh.indices.size(); first += 3) {
        glm::vec4 sum(0);
        for (size_t i = first; i < first + 3; ++i)
            sum += glm::vec4(mesh.vertices[mesh.indices[i]].*field, 1);
        for (size_t i = first; i < first + 3; ++i) sums[mesh.indices[i]] += sum;
    }
    for (size_t i = 0; i < sums.size(); ++i) mesh.vertices[i].*field = sums[i] / sums[i].w;
}

}  // namespace

Mesh liquidMesh(const FluidFrame& fluid) {
    if (fluid.spheres.empty()) return {};
    Mesh mesh = surfaceOf(densityOf(fluid));
    for (int pass = 0; pass < kPositionSmoothings; ++pass) smooth(mesh, &Vertex::position);
    for (size_t first = 0; first < mesh.indices.size(); first += 3) {
        const auto corner = [&](size_t i) -> Vertex& {
            return mesh.vertices[mesh.indices[first + i]];
        };
        const glm::vec3 normal = glm::cross(corner(1).position - corner(0).position,
                                            corner(2).position - corner(0).position);
        for (size_t i = 0; i < 3; ++i) corner(i).normal += normal;
    }
    for (Vertex& vertex : mesh.vertices) vertex.normal = normalizedOr(vertex.normal, {0, 1, 0});
    for (int pass = 0; pass < kNormalSmoothings; ++pass) smooth(mesh, &Vertex::normal);
    return mesh;
}

Mesh particleMesh(const FluidFrame& fluid) {
    Mesh mesh;
    mesh.primitive = Primitive::Points;
    mesh.pointSize = 2 * fluid.radius;
    for (const FluidSphere& sphere : fluid.spheres) {
        mesh.indices.push_back(static_cast<uint32_t>(mesh.vertices.size()));
        mesh.vertices.push_back({.position = sphere.position, .normal = glm::vec3(0)});
    }
    return mesh;
}

}  // namespace midsummer::trace
