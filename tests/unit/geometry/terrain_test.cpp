#include <map>
#include <sstream>

#include "geometry/terrain_patches.h"
#include "io/model/terrain_obj.h"
#include "scene/assets/ground_cover.h"
#include "support/sample_geometry.h"

namespace midsummer {
namespace {

/// The height over a point of the first triangle that covers it from above.
std::optional<float> heightOn(const std::vector<Corners>& triangles, glm::vec3 point) {
    const auto level = [](glm::vec3 position) { return glm::vec2(position.x, position.z); };
    for (const Corners& corners : triangles) {
        if (areaOf(corners).y <= 0) continue;
        const glm::vec3 first = corners[1].position - corners[0].position;
        const glm::vec3 second = corners[2].position - corners[0].position;
        const glm::vec2 mix = glm::inverse(glm::mat2(level(first), level(second))) *
                              level(point - corners[0].position);
        if (mix.x < -1e-4F || mix.y < -1e-4F || mix.x + mix.y > 1.0001F) continue;
        return corners[0].position.y + mix.x * first.y + mix.y * second.y;
    }
    return std::nullopt;
}

TEST(Heightfield, ReproducesAPlaneAndHoldsItsBorder) {
    const auto plane = [](float x, float z) { return 3 + 0.5F * x - 0.25F * z; };
    const Heightfield field = sampledField({9, 4}, {16, 30}, plane);
    Random random(1);
    for (int trial = 0; trial < 200; ++trial) {
        const glm::vec2 xz = random.between(glm::vec2(-20), glm::vec2(20));
        ASSERT_NEAR(field.heightAt(xz),
                    plane(glm::clamp(xz.x, -8.0F, 8.0F), glm::clamp(xz.y, -15.0F, 15.0F)), 1e-4);
        ASSERT_TRUE(isNear(field.normalAt(xz), glm::normalize(glm::vec3(-0.5F, 1, 0.25F))));
    }
}

TEST(TerrainObj, HasAVertexForEachTexelWithTheMeanNormalOfItsFaces) {
    const Heightfield field = roughField({7, 5}, 2);
    std::stringstream text;
    writeTerrainObj(field, text);

    std::map<std::string, std::vector<glm::vec3>> records;
    for (std::string line; std::getline(text, line);) {
        std::istringstream words(line);
        std::string word;
        words >> word;
        glm::vec3& values = records[word].emplace_back(0);
        for (int axis = 0; axis < 3 && words >> word; ++axis)
            values[axis] = std::atof(word.c_str());
    }
    const auto& positions = records["v"];
    ASSERT_EQ(positions.size(), 35U);
    ASSERT_EQ(records["vn"].size(), 35U);
    ASSERT_EQ(records["f"].size(), 2U * 6 * 4);
    EXPECT_TRUE(isNear(positions[6], {15, field.metres.at(6, 0), -10}));
    EXPECT_TRUE(isNear(records["vt"].at(6), {1, 1, 0}));

    std::vector<glm::vec3> sums(35, glm::vec3(0));
    for (const glm::vec3 numbers : records["f"]) {
        const glm::ivec3 face = glm::ivec3(numbers) - 1;
        const glm::vec3 a = positions.at(face.x), b = positions.at(face.y),
                        c = positions.at(face.z);
        for (int corner = 0; corner < 3; ++corner) sums[face[corner]] += glm::cross(b - a, c - a);
        const glm::vec3 inside = 0.2F * a + 0.3F * b + 0.5F * c;
        EXPECT_NEAR(field.heightAt({inside.x, inside.z}), inside.y, 1e-4);
    }
    for (size_t vertex = 0; vertex < sums.size(); ++vertex) {
        EXPECT_TRUE(isNear(records["vn"][vertex], glm::normalize(sums[vertex])));
    }
}

TEST(TerrainPatches, CoverAnySizeExactlyOnceAtEveryLevel) {
    for (const glm::ivec2 texels : {glm::ivec2(2, 2), {33, 33}, {34, 2}, {70, 45}, {3, 1100}}) {
        const Model model = makeTerrainPatches(roughField(texels, 3));
        for (size_t level = 0; level < 7; ++level) {
            double covered = 0;
            for (const Mesh& patch : model.meshes) {
                for (const auto& corners :
                     trianglesOf(patch, std::min(level, patch.levels.size() - 1))) {
                    ASSERT_GE(areaOf(corners).y, 0);
                    covered += areaOf(corners).y;
                }
            }
            EXPECT_NEAR(covered, 30 * 20, 0.01);
        }
    }
}

TEST(TerrainPatches, StateTheirTrueError) {
    const Model model = makeTerrainPatches(roughField({44, 14}, 4));
    for (const Mesh& patch : model.meshes) {
        ASSERT_GE(patch.levels.size(), 5U);
        float worst = 0;
        for (size_t level = 1; level < patch.levels.size(); ++level) {
            const auto coarse = trianglesOf(patch, level);
            for (const Corners& fine : trianglesOf(patch)) {
                if (areaOf(fine).y == 0) continue;
                for (const Vertex& vertex : fine) {
                    const float height = heightOn(coarse, vertex.position).value();
                    worst = std::max(worst, std::abs(height - vertex.position.y));
                }
            }
            EXPECT_NEAR(patch.levels[level].error, worst, 1e-3);
        }
    }
}

TEST(TerrainPatches, SpendTrianglesOnlyWhereTheGroundIsRough) {
    Heightfield field = sampledField({33, 33}, {32, 32}, [](float x, float) { return x / 4; });
    field.metres.at(11, 7) += 1;
    const Mesh patch = makeTerrainPatches(field).meshes.at(0);
    EXPECT_EQ(patch.levels.at(1).error, 0);
    EXPECT_LT(patch.levels.at(1).indexCount, patch.levels[0].indexCount / 10);
}

TEST(TerrainPatches, JoinWithoutCracksWhateverTheirLevels) {
    const Model model = makeTerrainPatches(roughField({75, 70}, 5));
    Random random(6);
    for (int trial = 0; trial < 10; ++trial) {
        // In a surface with no crack, each edge is run once in each direction, but for the rim's.
        std::map<std::array<float, 4>, int> runs;
        for (const Mesh& patch : model.meshes) {
            const auto level = static_cast<size_t>(random.between(0.0F, 0.999F) *
                                                   static_cast<float>(patch.levels.size()));
            for (const Corners& corners : trianglesOf(patch, level)) {
                for (size_t corner = 0; corner < 3; ++corner) {
                    const glm::vec3 from = corners[corner].position;
                    const glm::vec3 to = corners[(corner + 1) % 3].position;
                    ++runs[{from.x, from.z, to.x, to.z}];
                    --runs[{to.x, to.z, from.x, from.z}];
                }
            }
        }
        for (const auto& [ends, count] : runs) {
            const bool onRim =
                std::abs(ends[0] + ends[2]) > 29.999F || std::abs(ends[1] + ends[3]) > 19.999F;
            ASSERT_TRUE(count == 0 || onRim) << testing::PrintToString(ends);
        }
    }
}

TEST(TerrainPatches, HangNothingUnderTheGround) {
    const Heightfield field = roughField({75, 70}, 5);
    for (const Mesh& patch : makeTerrainPatches(field).meshes) {
        for (const Vertex& vertex : patch.vertices) {
            const glm::vec3 at = vertex.position;
            ASSERT_NEAR(at.y, field.heightAt({at.x, at.z}), 1e-3);
        }
        for (const Corners& corners : trianglesOf(patch)) ASSERT_GT(areaOf(corners).y, 0);
    }
}

TEST(TerrainLayers, ArePaintedOverEachOtherByHeightSlopeAndMask) {
    // Level at 0 m, then a ramp of 45 degrees, then level at 20 m.
    const Heightfield field = sampledField(
        {61, 61}, {60, 60}, [](float x, float) { return glm::clamp(x + 10, 0.0F, 20.0F); });
    std::vector<TerrainLayer> layers(4);
    layers[1].rule.heights = {5, 100};
    layers[1].heightBlend = 4;
    layers[2].rule.slopes = {30, 90};
    layers[2].rule.heights = {10, 100};
    auto mask = std::make_shared<GreyImage>(glm::ivec2(1, 4));
    mask->texels = {0.2F, 0.2F, 0, 0};

    const Image weights = paintLayers(field, layers, {nullptr, nullptr, nullptr, mask});
    const auto at = [&weights](int x, int z) { return glm::ivec4(weights.at(x + 30, z + 30)); };
    EXPECT_TRUE(at(-20, 20) == glm::ivec4(255, 0, 0, 0));
    EXPECT_NEAR(at(-5, 20).y, 128, 12);
    EXPECT_TRUE(at(5, 20) == glm::ivec4(0, 0, 255, 0));
    EXPECT_TRUE(at(20, 20) == glm::ivec4(0, 255, 0, 0));
    EXPECT_TRUE(at(20, -20) == glm::ivec4(0, 204, 0, 51));
    for (const glm::ivec4 texel : weights.texels) {
        ASSERT_EQ(texel.x + texel.y + texel.z + texel.w, 255);
    }
}

}  // namespace
}  // namespace midsummer
