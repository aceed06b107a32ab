#include "geometry/terrain_patches.h"

#include <tbb/parallel_for.h>

#include <algorithm>

#include "geometry/bisected_patch.h"

namespace midsummer {
namespace {

constexpr int kPatchCells = 32;
constexpr int kMaxPatchesAcross = 32;  // A finer heightmap gets larger patches, not more draws.
constexpr size_t kMaxVertices = size_t{4097} * 4097;  // This many take over 1 GB.
// The number of error tolerances that are tried, each 1 / sqrt(2) of the next larger.
constexpr int kTolerances = 20;
constexpr float kMinSaving = 0.35F;  // The fraction of the vertices that a level must drop.

/// A rectangle of the heightfield's cells.
struct Region {
    glm::ivec2 origin;
    glm::ivec2 cells;
};

class PatchBuilder {
public:
    PatchBuilder(const Heightfield& heights, Region region, int coarsestStep)
        : heights_(heights), region_(region), coarsestStep_(coarsestStep) {}

    Mesh build() && {
        addSurfaceVertices();
        addLevel(fullResolutionTriangles(), 0);
        addCoarserLevels();
        for (const Vertex& vertex : mesh_.vertices) mesh_.bounds.add(vertex.position);
        return std::move(mesh_);
    }

private:
    uint32_t indexOf(glm::ivec2 texel) const {
        return static_cast<uint32_t>(texel.y * (region_.cells.x + 1) + texel.x);
    }

    void addSurfaceVertices() {
        mesh_.vertices.reserve(static_cast<size_t>(region_.cells.x + 1) * (region_.cells.y + 1));
        for (int y = 0; y <= region_.cells.y; ++y) {
            for (int x = 0; x <= region_.cells.x; ++x) {
                const glm::ivec2 texel = region_.origin + glm::ivec2(x, y);
                mesh_.vertices.push_back({.position = heights_.vertexPosition(texel),
                                          .normal = heights_.vertexNormal(texel),
                                          .uv = heights_.vertexUv(texel)});
            }
        }
    }

    /// Whether the line between two texels lies on a border that another patch shares.
    bool isOnSeam(glm::ivec2 from, glm::ivec2 to) const {
        for (const int axis : {0, 1}) {
            const int line = region_.origin[axis] + from[axis];
            if (from[axis] == to[axis] && from[axis] % region_.cells[axis] == 0)
                return line > 0 && line < heights_.metres.size[axis] - 1;
        }
        return false;
    }

    /// Fills the upright gap between a coarse edge and the texels that it skips, by halving it
    /// again and again. Unlike a skirt, this is never taller than the level's error, so it cannot
    /// be seen hanging under the ground. It also leaves no T-junction.
    void addStitches(glm::ivec2 from, glm::ivec2 to) {
        const glm::ivec2 middle = (from + to) / 2;
        if (middle == from || middle == to) return;
        mesh_.indices.insert(mesh_.indices.end(), {indexOf(from), indexOf(middle), indexOf(to)});
        addStitches(from, middle);
        addStitches(middle, to);
    }

    std::vector<TexelTriangle> fullResolutionTriangles() const {
        std::vector<TexelTriangle> triangles;
        for (int y = 0; y < region_.cells.y; ++y) {
            for (int x = 0; x < region_.cells.x; ++x) {
                for (size_t corner = 0; const auto [right, down] : kCellCorners) {
                    if (corner % 3 == 0) triangles.emplace_back();
                    triangles.back()[corner++ % 3] = {x + right, y + down};
                }
            }
        }
        return triangles;
    }

    void addCoarserLevels() {
        const BisectedPatch patch(heights_.metres, region_.origin, region_.cells, coarsestStep_);
        float last = 1;
        for (int finer = kTolerances; finer >= 0; --finer) {
            const float tolerance =
                patch.coarsestTolerance() * std::exp2(-0.5F * static_cast<float>(finer));
            if (patch.vertexFraction(tolerance) > (1 - kMinSaving) * last) continue;
            last = patch.vertexFraction(tolerance);
            const std::vector<TexelTriangle> triangles = patch.triangles(tolerance);
            float error = mesh_.levels.back().error;
            for (const TexelTriangle& triangle : triangles)
                error = std::max(error, patch.errorOf(triangle));
            addLevel(triangles, error);
        }
    }

    void addLevel(const std::vector<TexelTriangle>& triangles, float error) {
        const auto firstIndex = static_cast<uint32_t>(mesh_.indices.size());
        for (const TexelTriangle& triangle : triangles) {
            for (const glm::ivec2 corner : triangle) mesh_.indices.push_back(indexOf(corner));
        }
        for (const TexelTriangle& triangle : triangles) {
            for (size_t corner = 0; corner < 3; ++corner) {
                const glm::ivec2 next = triangle[(corner + 1) % 3];
                if (isOnSeam(triangle[corner], next)) addStitches(triangle[corner], next);
            }
        }
        mesh_.levels.push_back(
            {firstIndex, static_cast<uint32_t>(mesh_.indices.size()) - firstIndex, error});
    }

    const Heightfield& heights_;
    Region region_;
    int coarsestStep_;
    Mesh mesh_;
};

/// Resamples the same rectangle with about half the texels along each side.
Heightfield halfResolution(const Heightfield& heights) {
    Heightfield half{GreyImage(heights.metres.size / 2 + 1), heights.size};
    tbb::parallel_for(0, half.metres.size.y, [&](int y) {
        for (int x = 0; x < half.metres.size.x; ++x) {
            half.metres.at(x, y) = heights.heightAt((half.vertexUv({x, y}) - 0.5F) * half.size);
        }
    });
    return half;
}

}  // namespace

Model makeTerrainPatches(const Heightfield& heights) {
    if (heights.metres.texels.size() > kMaxVertices)
        return makeTerrainPatches(halfResolution(heights));
    const glm::ivec2 cells = heights.metres.size - 1;
    int side = kPatchCells;
    while (side * kMaxPatchesAcross < std::max(cells.x, cells.y)) side *= 2;
    const glm::ivec2 patches = (cells + side - 1) / side;

    Model model;
    model.materials.emplace_back().name = "terrain";
    model.meshes.resize(static_cast<size_t>(patches.x) * patches.y);
    tbb::parallel_for(0, patches.x * patches.y, [&](int patch) {
        const glm::ivec2 origin = glm::ivec2(patch % patches.x, patch / patches.x) * side;
        model.meshes[patch] =
            PatchBuilder(heights, {origin, glm::min(cells - origin, side)}, side).build();
    });
    for (const Mesh& mesh : model.meshes) model.bounds.add(mesh.bounds);
    return model;
}

}  // namespace midsummer
