#include "io/model/baking.h"

#include <glm/gtc/matrix_transform.hpp>
#include <numbers>

#include "base/random.h"
#include "geometry/keyframes.h"
#include "geometry/mesh_topology.h"
#include "geometry/pose.h"
#include "io/model/mesh_finishing.h"
#include "support/sample_files.h"

namespace midsummer {
namespace {

using enum Interpolation;
using enum NodeProperty;
using testing::ElementsAre;

constexpr float kPi = std::numbers::pi_v<float>;
constexpr float kHalfRoot2 = std::numbers::sqrt2_v<float> / 2;

MATCHER_P(isNear, expected,
          testing::PrintToString(std::array{expected.x, expected.y, expected.z})) {
    *result_listener << arg.x << ", " << arg.y << ", " << arg.z;
    return glm::distance(glm::vec3(arg), expected) < 1e-4F;
}

auto isAt(float x, float y, float z) {
    return isNear(glm::vec3(x, y, z));
}

Node nodeAt(int parent, glm::dvec3 translation, glm::dvec3 scale = glm::dvec3(1)) {
    return {parent,
            glm::scale(glm::translate(glm::dmat4(1), translation), scale),
            translation,
            {1, 0, 0, 0},
            scale};
}

/// One triangle that faces +Z, on one node.
ImportedModel triangle() {
    ImportedModel model;
    ImportedMesh& mesh = model.meshes.emplace_back();
    for (const glm::vec3 position : {glm::vec3(0), glm::vec3(1, 0, 0), glm::vec3(0, 1, 0)}) {
        const auto index = static_cast<uint32_t>(mesh.indices.size());
        mesh.vertices.push_back({.position = position, .normal = {0, 0, 1}, .source = index});
        mesh.indices.push_back(index);
    }
    model.nodes = {Node()};
    model.instances = {{.node = 0}};
    return model;
}

/// A square of side 1 in the plane z = 0, with this many cells along each side.
ImportedModel grid(uint32_t cells) {
    ImportedModel model = triangle();
    ImportedMesh& mesh = model.meshes[0] = {};
    for (uint32_t index = 0; index < (cells + 1) * (cells + 1); ++index) {
        const glm::uvec2 cell(index % (cells + 1), index / (cells + 1));
        const glm::vec2 place = glm::vec2(cell) / static_cast<float>(cells);
        mesh.vertices.push_back({.position = {place, 0}, .normal = {0, 0, 1}, .source = index});
        if (cell.x == cells || cell.y == cells) continue;
        const uint32_t above = index + cells + 1;
        mesh.indices.insert(mesh.indices.end(),
                            {index, index + 1, above, above, index + 1, above + 1});
    }
    return model;
}

Model bake(ImportedModel imported, const ModelImport& options = {}) {
    Model model;
    model.materials.resize(3);
    Rig rig = bakeModel(imported, options, "test.glb", model);
    finishMeshes(model, rig, true, [](float) {});
    model.rig = std::make_shared<const Rig>(std::move(rig));
    return model;
}

const Vertex& vertexFrom(const Mesh& mesh, uint32_t source) {
    return *std::ranges::find(mesh.vertices, source, &Vertex::source);
}

Mesh meshAt(const Model& model, double time) {
    const Pose pose = poseAt(model, 0, time);
    return posedMesh(model, &pose, 0);
}

glm::vec3 facing(const Mesh& mesh) {
    return glm::normalize(areaNormal(mesh.vertices, mesh.indices.data()));
}

std::vector<double> valueAt(const Channel& channel, double time) {
    std::vector<double> value;
    sampleChannel(channel, time, value);
    return value;
}

TEST(Keyframes, StepsAndLinesHoldTheirEnds) {
    Channel channel{0, Weights, Step, {0.1F, 1, 3}, {2, 4, 10}};
    EXPECT_THAT(valueAt(channel, 0.999), ElementsAre(2));
    EXPECT_THAT(valueAt(channel, 1), ElementsAre(4));
    channel.interpolation = Linear;
    EXPECT_THAT(valueAt(channel, 0), ElementsAre(2));
    EXPECT_THAT(valueAt(channel, 1.5), ElementsAre(5.5));
    EXPECT_THAT(valueAt(channel, 7), ElementsAre(10));
}

TEST(Keyframes, CubicKeysReproduceAnyCubic) {
    Random random(1);
    for (int trial = 0; trial < 20; ++trial) {
        std::array<float, 4> c{};
        for (float& coefficient : c) coefficient = random.between(-1, 1);
        const auto curve = [&](float t) { return c[0] + t * (c[1] + t * (c[2] + t * c[3])); };
        const auto slope = [&](float t) { return c[1] + t * (2 * c[2] + t * 3 * c[3]); };
        const Channel channel{
            0, Weights, Cubic, {0.5F, 3}, {99, curve(0.5F), slope(0.5F), slope(3), curve(3), 99}};
        const float time = random.between(0.5F, 3);
        EXPECT_NEAR(valueAt(channel, time)[0], curve(time), 1e-4);
    }
}

TEST(Poses, TurnEvenlyTheShortWayAndLoop) {
    ImportedModel imported = triangle();
    // The second key is a quarter turn about Z, with the sign that leads the long way round.
    imported.clips = {
        {"", {{0, Rotation, Linear, {0, 2}, {0, 0, 0, 1, 0, 0, -kHalfRoot2, -kHalfRoot2}}}}};
    const Model model = bake(imported);
    for (const double time : {0.5, 4.5, -1.5}) {
        const Mesh mesh = meshAt(model, time);
        EXPECT_THAT(vertexFrom(mesh, 1).position, isAt(std::cos(kPi / 8), std::sin(kPi / 8), 0));
        EXPECT_NEAR(mesh.bounds.min.x, -std::sin(kPi / 8), 1e-5);
        EXPECT_EQ(mesh.indices, model.meshes[0].indices);
    }
    EXPECT_THAT(animatedBounds(model, 0).min, isAt(-1, 0, 0));
}

TEST(Poses, AClipOfNoLengthHoldsAndLeavesOtherMeshesAlone) {
    ImportedModel imported = triangle();
    imported.nodes.emplace_back();
    imported.instances.push_back({.node = 1});
    imported.clips = {{"", {{1, Translation, Linear, {0}, {0, 0, 5}}}}};
    const Pose pose = poseAt(bake(imported), 0, -3.7);
    EXPECT_EQ(pose.meshes[0], nullptr);
    EXPECT_EQ(pose.bounds, (Bounds{{0, 0, 0}, {1, 1, 5}}));
}

TEST(Poses, ATwoJointArmBendsAtItsElbowInAnyUnitAndAxes) {
    ImportedModel imported = triangle();
    ImportedMesh& arm = imported.meshes[0];
    arm.vertices[1].position = {2, 0, 0};
    arm.vertices[2].position = {1, 1, 0};
    arm.influencesPerVertex = 2;
    arm.influences = {{0, 1}, {9, 0}, {1, 1}, {0, 0}, {0, 3}, {1, 3}};
    // The skinned mesh's own node, the first, counts for nothing.
    imported.nodes = {nodeAt(-1, {50, 0, 0}), nodeAt(-1, {0, 0, 0}), nodeAt(1, {1, 0, 0})};
    imported.skins = {{{1}, {2, glm::translate(glm::dmat4(1), {-1, 0, 0})}}};
    imported.instances[0].skin = 0;
    imported.clips = {
        {"", {{2, Rotation, Linear, {0, 1}, {0, 0, 0, 1, 0, kHalfRoot2, 0, kHalfRoot2}}}}};
    const Model model = bake(imported);
    const Model turned = bake(imported, {.up = UpAxis::Z, .units = Units::Centimetres});
    EXPECT_THAT(model.bounds.max, isAt(2, 1, 0));
    for (const float time : {0.25F, 0.9F}) {
        const float angle = time * kPi / 2;
        const Mesh mesh = meshAt(model, time);
        EXPECT_THAT(vertexFrom(mesh, 0).position, isAt(0, 0, 0));
        EXPECT_THAT(vertexFrom(mesh, 1).position, isAt(1 + std::cos(angle), 0, -std::sin(angle)));
        EXPECT_THAT(vertexFrom(mesh, 2).normal, isAt(std::sin(angle / 2), 0, std::cos(angle / 2)));
        EXPECT_THAT(100.0F * vertexFrom(meshAt(turned, time), 1).position,
                    isAt(1 + std::cos(angle), -std::sin(angle), 0));
    }
}

TEST(Poses, MorphTargetsHaveDefaultWeightsAndFlatNormalsFollow) {
    ImportedModel imported = triangle();
    for (Vertex& vertex : imported.meshes[0].vertices) vertex.normal = glm::vec3(0);
    imported.meshes[0].morphTargets = {{{{0, 0, 0}, {0, 0, 2}, {0, 0, 0}}, {}, {}}};
    imported.nodes[0].weights = {0.5F};
    const Mesh still = bake(imported).meshes[0];
    EXPECT_THAT(still.bounds.max, isAt(1, 1, 1));
    EXPECT_THAT(still.vertices[0].normal, isAt(-kHalfRoot2, 0, kHalfRoot2));

    imported.clips = {{"", {{0, Weights, Linear, {0, 1}, {0, -1}}}}};
    const Model model = bake(imported);
    EXPECT_EQ(model.bounds, still.bounds);
    EXPECT_THAT(meshAt(model, 0.5).vertices[0].normal, isAt(kHalfRoot2, 0, kHalfRoot2));
}

TEST(Poses, MorphTargetsTurnNormalsAndTangents) {
    ImportedModel imported = triangle();
    imported.meshes[0].extras.assign(3, {.tangent = {1, 0, 0, -1}});
    imported.meshes[0].morphTargets = {{{}, {3, glm::vec3(0, 2, 0)}, {3, glm::vec3(0, 2, 0)}}};
    imported.clips = {{"", {{0, Weights, Linear, {0, 1}, {0, 1}}}}};
    const Mesh mesh = meshAt(bake(imported), 0.5);
    EXPECT_THAT(mesh.vertices[0].normal, isAt(0, kHalfRoot2, kHalfRoot2));
    EXPECT_THAT(mesh.extras[0].tangent, isAt(kHalfRoot2, kHalfRoot2, 0));
    EXPECT_EQ(mesh.extras[0].tangent.w, -1);
}

TEST(Poses, WhatIsShrunkToNothingAtRestGrowsWhole) {
    ImportedModel imported = triangle();
    imported.nodes = {nodeAt(-1, {0, 0, 0}, glm::dvec3(0))};
    imported.clips = {{"", {{0, Scale, Linear, {0, 1}, {0, 0, 0, 4, 4, 4}}}}};
    const Mesh mesh = meshAt(bake(imported, {.recentre = true}), 0.5);
    EXPECT_THAT(mesh.bounds.max, isAt(2, 2, 0));
    EXPECT_THAT(mesh.vertices[0].normal, isAt(0, 0, 1));
}

TEST(Baking, AMirroredNodeKeepsItsFrontAndFlipsItsBitangent) {
    ImportedModel imported = triangle();
    imported.meshes[0].extras.assign(3, {.tangent = {1, 0, 0, 1}});
    imported.nodes = {nodeAt(-1, {0, 0, 0}, {-1, 1, 1})};
    const Mesh still = bake(imported).meshes[0];
    imported.clips = {{"", {{0, Translation, Linear, {0, 1}, {0, 0, 0, 1, 1, 1}}}}};
    for (const Mesh& mesh : {still, meshAt(bake(imported), 0.5)}) {
        EXPECT_THAT(facing(mesh), isAt(0, 0, 1));
        EXPECT_THAT(mesh.vertices[0].normal, isAt(0, 0, 1));
        EXPECT_EQ(mesh.extras[0].tangent, glm::vec4(-1, 0, 0, -1));
    }
}

TEST(Baking, EveryLevelOfAMeshWithExtrasKeepsItsSources) {
    ImportedModel imported = grid(24);
    for (const Vertex& vertex : imported.meshes[0].vertices) {
        imported.meshes[0].extras.push_back({.secondUv = vertex.position});
    }
    const Mesh mesh = bake(imported).meshes[0];
    EXPECT_GT(mesh.levels.size(), 1U);
    for (const Vertex& vertex : mesh.vertices) {
        EXPECT_EQ(mesh.extras.at(vertex.source).secondUv, glm::vec2(vertex.position));
    }
}

TEST(Baking, AFlatSheetThatCanBendHasNoFreeLevels) {
    ImportedModel imported = grid(24);
    imported.meshes[0].morphTargets = {{{25 * 25, glm::vec3(0, 0, 1)}, {}, {}}};
    imported.clips = {{"", {{0, Weights, Linear, {0, 1}, {0, 1}}}}};
    const Mesh mesh = bake(imported).meshes[0];
    for (size_t level = 1; level < mesh.levels.size(); ++level)
        EXPECT_GT(mesh.levels[level].error, 0.01);
    EXPECT_LT(bake(grid(24)).meshes[0].levels.at(1).error, 1e-5);
}

TEST(Baking, ThousandsOfCopiesBecomeOneMeshThatStillMoves) {
    ImportedModel imported = triangle();
    imported.nodes.push_back(nodeAt(0, {0, 7, 0}));
    imported.instances.clear();
    for (int copy = 0; copy < 3000; ++copy) {
        imported.instances.push_back({0, glm::translate(glm::dmat4(1), {copy + 1, 0, 0}), 1});
    }
    imported.clips = {{"", {{0, Translation, Step, {0}, {0, 0, 2}}}}};
    const Model model = bake(imported);
    ASSERT_EQ(model.meshes.size(), 1U);
    EXPECT_EQ(model.meshes[0].levels[0].indexCount, 9000U);
    EXPECT_EQ(poseAt(model, 0, 0).bounds, (Bounds{{1, 7, 2}, {3001, 8, 2}}));
}

TEST(Baking, ThePointsOfACloudCloseUpAndAFewStaySmall) {
    ImportedModel imported = grid(99);
    ImportedMesh& cloud = imported.meshes[0];
    cloud.primitive = Primitive::Points;
    cloud.indices.clear();
    for (const Vertex& vertex : cloud.vertices) cloud.indices.push_back(vertex.source);
    // Discs cover a square grid once they are as wide as a cell's diagonal.
    EXPECT_THAT(bake(imported).meshes[0].pointSize * 99,
                testing::AllOf(testing::Gt(1.414), testing::Lt(2.5)));
    cloud.indices = {0, 99};
    EXPECT_THAT(bake(imported).meshes[0].pointSize,
                testing::AllOf(testing::Gt(0), testing::Lt(0.02)));
    cloud.indices = {0};
    EXPECT_GT(bake(imported).bounds.radius(), 0);
}

TEST(Baking, VariantsAndClipsHaveUsableNames) {
    ImportedModel imported = triangle();
    imported.variants = {"Red", "0"};
    imported.meshes[0].variantMaterials = {1, 2};
    imported.clips = {{"Run", {}},   {"", {}},     {"Run", {}},
                      {"Run-2", {}}, {"none", {}}, {"a\nb", {}}};
    EXPECT_THAT(bake(imported).clips,
                ElementsAre("Run", "clip-1", "Run-3", "Run-2", "none-2", "a b"));
    for (const auto& [variant, material] : {std::pair("", 0U), {"Red", 1U}, {"0", 2U}, {"1", 2U}}) {
        EXPECT_EQ(bake(imported, {.variant = variant}).meshes[0].material, material) << variant;
    }
    EXPECT_THAT([&] { bake(imported, {.variant = "2"}); },
                refusesWith("test.glb", "variant '2'", "'Red'"));
}

TEST(Baking, RefusesARigThatCannotBePosed) {
    const auto baking = [](const auto& damage) {
        ImportedModel imported = triangle();
        imported.clips = {{"", {{0, Translation, Linear, {0, 1}, {0, 0, 0, 1, 1, 1}}}}};
        damage(imported, imported.clips[0].channels[0]);
        return [imported] { bake(imported); };
    };
    EXPECT_THAT(baking([](auto&, Channel& keys) { keys.node = 1; }), refusesWith("node"));
    EXPECT_THAT(baking([](auto&, Channel& keys) { keys.times[0] = 2; }),
                refusesWith("back in time"));
    EXPECT_THAT(baking([](auto&, Channel& keys) { keys.values.pop_back(); }),
                refusesWith("values"));
    EXPECT_THAT(baking([](auto&, Channel& keys) { keys.values[0] = NAN; }), refusesWith("finite"));
    EXPECT_THAT(baking([](ImportedModel& model, auto&) {
                    model.skins = {{{0}}};
                    model.instances[0].skin = 0;
                    model.meshes[0].influences.assign(3, {1, 1});
                    model.meshes[0].influencesPerVertex = 1;
                }),
                refusesWith("joint"));
}

}  // namespace
}  // namespace midsummer
