#include "geometry/lod.h"

#include <meshoptimizer.h>

#include <algorithm>

#include "geometry/mesh_topology.h"
#include "geometry/surface_distance.h"

namespace midsummer {
namespace {

using Indices = std::vector<uint32_t>;

constexpr size_t kMinTriangles = 96;  // Below this, a draw call costs more than its triangles.
constexpr float kMinSaving = 0.3F;    // The fraction of the triangles that a level must drop.
constexpr float kMaxError = 0.25F;    // A level's error, as a fraction of the mesh's radius.
/// A mesh with fewer vertices than this for each distinct position has few seams, and keeps them.
constexpr float kMaxSplitRatio = 1.3F;
/// A vertex keeps its normal if the cosine between that and its new triangle's is at least this.
constexpr float kMinNormalCosine = 0.7F;
/// How far a seam vertex's uv may be off, as a fraction of its new triangle's size in the texture.
constexpr float kSeamUvTolerance = 0.25F;
/// How far the surface along an edge may bend away from it, as a fraction of the edge's length.
constexpr float kBendShare = 0.25F;
constexpr size_t kMaxSamples = 200000;  // Bounds the time spent measuring a very large mesh.

/// These are tried in order, each when the one before can no longer remove enough triangles. The
/// first two collapse edges by the quadric error metric (QEM), with and without the seams. The last
/// is vertex clustering, which ignores the topology.
enum class Simplifier { KeepSeams, Welded, Clustered };

Indices simplifyToHalf(const std::vector<Vertex>& vertices, const Indices& indices,
                       Simplifier method) {
    Indices result(indices.size());
    const float* positions = &vertices[0].position.x;
    const size_t target = indices.size() / 6 * 3;
    result.resize(method == Simplifier::Clustered
                      ? meshopt_simplifySloppy(result.data(), indices.data(), indices.size(),
                                               positions, vertices.size(), sizeof(Vertex), target,
                                               1, nullptr)
                      : meshopt_simplify(result.data(), indices.data(), indices.size(), positions,
                                         vertices.size(), sizeof(Vertex), target, 1, 0, nullptr));
    return result;
}

/// A copy of a mesh with one vertex for each position. The simplifier keeps seams, where vertices
/// share a position but differ in normal or uv, so it can hardly reduce a flat-shaded mesh. This
/// copy has no seams, and `unweld` restores the normals and uv afterwards.
class WeldedMesh {
public:
    explicit WeldedMesh(const Mesh& full)
        : full_(full), topology_(full), pointOf_(full.vertices.size()) {
        for (uint32_t vertex = 0; vertex < full.vertices.size(); ++vertex) {
            const auto corners = topology_.cornersAt(vertex);
            if (corners.empty()) continue;
            for (const uint32_t corner : corners) {
                pointOf_[full.indices[corner]] = static_cast<uint32_t>(points_.size());
            }
            points_.push_back(full.vertices[vertex]);
            vertexOf_.push_back(vertex);
        }
    }

    const std::vector<Vertex>& points() const { return points_; }

    Indices weld(Indices indices) const {
        for (uint32_t& index : indices) index = pointOf_[index];
        return indices;
    }

    /// Turns indices of points back into indices of `vertices`. That starts as the full mesh's, and
    /// gains a vertex wherever no existing one has a suitable normal and uv.
    Indices unweld(Indices indices, std::vector<Vertex>& vertices) const {
        for (size_t first = 0; first < indices.size(); first += 3) {
            unweldTriangle(&indices[first], vertices);
        }
        return indices;
    }

private:
    std::span<const uint32_t> cornersAt(uint32_t point) const {
        return topology_.cornersAt(vertexOf_[point]);
    }

    bool onUvSeam(uint32_t point) const {
        return std::ranges::any_of(cornersAt(point), [&](uint32_t corner) {
            return full_.vertices[full_.indices[corner]].uv != points_[point].uv;
        });
    }

    /// Of the full mesh's triangles that touch a new one, the largest that faces the same way.
    const uint32_t* mostSimilarTriangle(const uint32_t* points, glm::vec3 normal) const {
        const uint32_t* similar = nullptr;
        float best = 0;
        for (const uint32_t point : std::span(points, 3)) {
            for (const uint32_t corner : cornersAt(point)) {
                const uint32_t* triangle = &full_.indices[corner - corner % 3];
                const float facingArea = glm::dot(areaNormal(full_.vertices, triangle), normal);
                if (similar != nullptr && facingArea <= best) continue;
                similar = triangle;
                best = facingArea;
            }
        }
        return similar;
    }

    /// Continues a triangle's texture mapping to a point outside it.
    glm::vec2 extrapolateUv(const uint32_t* triangle, glm::vec3 position) const {
        const Vertex& origin = full_.vertices[triangle[0]];
        const Vertex& second = full_.vertices[triangle[1]];
        const Vertex& third = full_.vertices[triangle[2]];
        const glm::vec3 normal = areaNormal(full_.vertices, triangle);
        const float squaredArea = glm::dot(normal, normal);
        if (squaredArea < std::numeric_limits<float>::min()) return origin.uv;
        const glm::vec3 across = glm::cross(normal, position - origin.position) / squaredArea;
        return origin.uv +
               (second.uv - origin.uv) * glm::dot(across, third.position - origin.position) -
               (third.uv - origin.uv) * glm::dot(across, second.position - origin.position);
    }

    void unweldTriangle(uint32_t* corners, std::vector<Vertex>& vertices) const {
        glm::vec3 normal = areaNormal(points_, corners);
        const float length = glm::length(normal);
        normal = length > 0 ? normal / length : points_[corners[0]].normal;
        const uint32_t* similar = mostSimilarTriangle(corners, normal);
        std::array<glm::vec2, 3> uvs{};
        for (size_t side = 0; side < 3; ++side) {
            uvs[side] = extrapolateUv(similar, points_[corners[side]].position);
        }
        const float uvExtent =
            std::max(glm::distance(uvs[0], uvs[1]), glm::distance(uvs[0], uvs[2]));

        for (size_t side = 0; side < 3; ++side) {
            // Away from seams, a point's own uv is right unless the new triangle spans a seam.
            const float uvTolerance = uvExtent * (onUvSeam(corners[side]) ? kSeamUvTolerance : 2);
            const auto uvFits = [&](const Vertex& vertex) {
                return glm::distance(vertex.uv, uvs[side]) <= uvTolerance;
            };
            const auto score = [&](uint32_t corner) {
                const Vertex& vertex = full_.vertices[full_.indices[corner]];
                return glm::dot(vertex.normal, normal) +
                       (uvFits(vertex) ? 1 - kMinNormalCosine : 0);
            };
            corners[side] = full_.indices[std::ranges::max(cornersAt(corners[side]), {}, score)];
            Vertex vertex = full_.vertices[corners[side]];
            const bool normalFits = glm::dot(vertex.normal, normal) >= kMinNormalCosine;
            if (normalFits && uvFits(vertex)) continue;
            if (!normalFits) vertex.normal = normal;
            if (!uvFits(vertex)) vertex.uv = uvs[side];
            corners[side] = static_cast<uint32_t>(vertices.size());
            vertices.push_back(vertex);
        }
    }

    const Mesh& full_;
    MeshTopology topology_;
    std::vector<Vertex> points_;
    Indices pointOf_;
    Indices vertexOf_;
};

std::vector<glm::vec3> triangleCentroids(const std::vector<Vertex>& vertices,
                                         const Indices& indices) {
    std::vector<glm::vec3> centroids(indices.size() / 3, glm::vec3(0));
    for (size_t corner = 0; corner < indices.size(); ++corner) {
        centroids[corner / 3] += vertices[indices[corner]].position / 3.0F;
    }
    return centroids;
}

/// Samples the two-sided Hausdorff distance between a level and the full mesh. One direction finds
/// detail that the level has lost, and the other finds gaps that it has bridged.
class ErrorMetric {
public:
    ErrorMetric(const Mesh& full, const std::vector<Vertex>& points)
        : surface_(full.vertices, full.indices),
          samples_(triangleCentroids(full.vertices, full.indices)) {
        for (const Vertex& point : points) samples_.push_back(point.position);
        subsample(samples_);
    }

    float measure(const std::vector<Vertex>& vertices, const Indices& level, float atLeast) const {
        const float lost = SurfaceDistance(vertices, level).farthest(samples_, atLeast);
        std::vector<glm::vec3> points = triangleCentroids(vertices, level);
        // A long edge that cuts through a curved surface is farthest from it at its middle.
        for (size_t corner = 0; corner < level.size(); ++corner) {
            const uint32_t next = level[corner - corner % 3 + (corner + 1) % 3];
            if (level[corner] < next)  // Its other triangle has the edge the other way round.
                points.push_back((vertices[level[corner]].position + vertices[next].position) /
                                 2.0F);
        }
        subsample(points);
        return surface_.farthest(points, lost);
    }

private:
    static void subsample(std::vector<glm::vec3>& samples) {
        const size_t step = samples.size() / kMaxSamples + 1;
        for (size_t kept = 0; kept < samples.size() / step; ++kept)
            samples[kept] = samples[kept * step];
        samples.resize(samples.size() / step);
    }

    SurfaceDistance surface_;
    std::vector<glm::vec3> samples_;
};

float longestEdge(const std::vector<Vertex>& vertices, const Indices& indices) {
    float longest = 0;
    for (size_t corner = 0; corner < indices.size(); ++corner) {
        const uint32_t next = indices[corner - corner % 3 + (corner + 1) % 3];
        longest = std::max(
            longest, glm::distance(vertices[indices[corner]].position, vertices[next].position));
    }
    return longest;
}

void addCoarserLevels(Mesh& mesh, const std::function<void()>& onStep, bool bends) {
    // What Vertex::source indexes cannot be made up for a new vertex, or carried across a seam.
    const bool needsSeams = bends || !mesh.extras.empty();
    const Mesh full = mesh;
    const WeldedMesh welded(full);
    const ErrorMetric metric(full, welded.points());
    const bool fewSeams =
        needsSeams || static_cast<float>(full.vertices.size()) <
                          kMaxSplitRatio * static_cast<float>(welded.points().size());
    Simplifier method = fewSeams ? Simplifier::KeepSeams : Simplifier::Welded;
    Indices last = fewSeams ? full.indices : welded.weld(full.indices);

    while (last.size() >= 3 * kMinTriangles) {
        if (onStep) onStep();
        const bool keepSeams = method == Simplifier::KeepSeams;
        const std::vector<Vertex>& vertices = keepSeams ? full.vertices : welded.points();
        Indices next = simplifyToHalf(vertices, last, method);
        if (static_cast<float>(next.size()) > (1 - kMinSaving) * static_cast<float>(last.size())) {
            if (needsSeams || method == Simplifier::Clustered) break;
            if (keepSeams) last = welded.weld(last);
            method = keepSeams ? Simplifier::Welded : Simplifier::Clustered;
            continue;
        }
        if (next.empty()) break;
        float error = metric.measure(vertices, next, mesh.levels.back().error);
        // A straight arm loses nothing with its elbow's vertices, until it bends.
        if (bends) error = std::max(error, kBendShare * longestEdge(vertices, next));
        if (error > kMaxError * mesh.bounds.radius()) break;
        const Indices level = keepSeams ? next : welded.unweld(next, mesh.vertices);
        mesh.levels.push_back({static_cast<uint32_t>(mesh.indices.size()),
                               static_cast<uint32_t>(level.size()), error});
        mesh.indices.insert(mesh.indices.end(), level.begin(), level.end());
        last = std::move(next);
    }
}

}  // namespace

void addLodLevels(Mesh& mesh, const std::function<void()>& onStep, bool bends) {
    if (mesh.indices.size() >= 3 * kMinTriangles) addCoarserLevels(mesh, onStep, bends);
    for (const LodLevel& level : mesh.levels) {
        uint32_t* indices = &mesh.indices[level.firstIndex];
        meshopt_optimizeVertexCache(indices, indices, level.indexCount, mesh.vertices.size());
    }
    mergeEqualVertices(mesh);
}

}  // namespace midsummer
