#include "trace/path_tracer.h"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <glm/gtc/matrix_transform.hpp>

#include "support/sample_scene.h"
#include "trace/liquid_mesh.h"

namespace midsummer::trace {
namespace {

const glm::vec3 kUp(0, 1, 0);

Material lambert(float albedo, float emissive = 0) {
    Material material;
    material.baseColor = glm::vec3(albedo);
    material.emissive = glm::vec3(emissive);
    material.specular = 0;
    material.doubleSided = true;
    return material;
}

Material glass(float absorption) {
    Material material = lambert(1);
    material.roughness = 0;
    material.transmission = 1;
    material.solid = true;
    material.absorption = glm::vec3(absorption);
    return material;
}

class Tracing : public testing::Test {
protected:
    Tracing() { snapshot.scene.path.denoise = false; }

    Placement& addBox(glm::vec3 centre, glm::vec3 size, const Material& material) {
        auto model = unitCube();
        model->materials = {material};
        for (Vertex& vertex : model->meshes[0].vertices) vertex.normal = glm::vec3(0);
        auto placement = std::make_shared<Placement>();
        placement->model = model;
        placement->instances = {{glm::scale(glm::translate(glm::mat4(1), centre), size)}};
        snapshot.loadedScene.placements.push_back(placement);
        return *placement;
    }

    /// The irradiance at the origin, read off a white floor in direct light.
    float irradiance() {
        addBox(-kUp, {200, 2, 200}, lambert(1));
        snapshot.scene.indirect.enabled = false;
        const float result = kPi * radiance({0.01F * kUp, -kUp});
        snapshot.loadedScene.placements.pop_back();
        return result;
    }

    float radiance(const Ray& ray, int paths = 8192) {
        scene.update(std::make_shared<Snapshot>(snapshot));
        const PathIntegrator integrator(scene);
        double sum = 0;
        for (int index = 0; index < paths; ++index) {
            Sampler sampler(3, index);
            sum += integrator.radiance(ray, sampler).g;
        }
        return static_cast<float>(sum / paths);
    }

    LightState& addLamp(glm::vec3 position, float intensity) {
        return snapshot.state.lights.emplace_back(
            LightState{position, glm::vec3(intensity), 0, 10000, true});
    }

    /// A view of the origin from 6 m along +Z.
    Job job(glm::ivec2 size = {32, 32}) const {
        return {std::make_shared<Snapshot>(snapshot),
                {{0, 2, 6}, {{1, 0, 0}, {0, 1, 0}, {-0.5F, -0.8F, -1}}},
                size};
    }

    void addYard() {
        addBox(-kUp, {200, 2, 200}, lambert(0.6F));
        addBox({-1, 1, 0}, {1, 2, 1}, lambert(0.8F));
        addBox({0, 1, -2}, {20, 8, 1}, lambert(0.7F));
        addLamp({1, 3, 2}, 20).radius = 0.7F;
    }

    Snapshot snapshot{{}, {}, {}};
    TracedScene scene;
};

/// Of a square of radiance 1 and this half side, at a height of 1 (Lambert's formula).
float irradianceUnderSquare(float half) {
    const float sine = half / std::sqrt(1 + half * half);
    return 4 * sine * std::atan(sine);
}

TEST_F(Tracing, ASphereASpotAndTheSunFollowTheirClosedForms) {
    LightState& lamp = addLamp({3, 4, 0}, 50);
    EXPECT_NEAR(irradiance(), 50 * 0.8 / 25, 1e-3);
    lamp.radius = 2;
    EXPECT_NEAR(irradiance(), 50 * 0.8 / 25, 5e-3);
    lamp.radius = 0;
    lamp.type = LightType::Spot;
    lamp.coneCosines = {0.7F, 0.9F};
    EXPECT_NEAR(irradiance(), 0.5 * 50 * 0.8 / 25, 1e-3);
    lamp.range = 4.9F;
    EXPECT_EQ(irradiance(), 0);
    snapshot.state.sun = {.enabled = true, .direction = {3, 4, 0}, .irradiance = 2, .angle = 20};
    EXPECT_NEAR(irradiance(), 2 * 0.8, 5e-3);
}

TEST_F(Tracing, ARectAndAGlowingSlabFollowLambertsFormula) {
    LightState& lamp = addLamp(kUp, 9);
    lamp.type = LightType::Rect;
    lamp.halfWidth = {1.5F, 0, 0};
    lamp.halfHeight = {0, 0, 1.5F};
    EXPECT_NEAR(irradiance(), irradianceUnderSquare(1.5F), 0.01);
    lamp.direction = kUp;
    EXPECT_EQ(irradiance(), 0);
    Material glowing = lambert(0, 1);
    glowing.doubleSided = false;
    addBox(1.05F * kUp, {-3, 0.1F, 3}, glowing);
    EXPECT_NEAR(irradiance(), irradianceUnderSquare(1.5F), 0.02);
}

TEST_F(Tracing, HundredsOfLampsAddUp) {
    Random random(2);
    double sum = 0;
    for (int index = 0; index < 300; ++index) {
        const glm::vec3 position = random.between(glm::vec3(-9, 1, -9), glm::vec3(9, 4, 9));
        LightState& lamp = addLamp(position, random.between(0, 2));
        lamp.radius = index % 2 == 0 ? 0.8F : 0;
        sum += lamp.intensity.g * position.y / std::pow(glm::length(position), 3);
    }
    EXPECT_NEAR(irradiance(), sum, 0.01 * sum);
}

TEST_F(Tracing, TheSunOfASkyImageIsFoundWithFewPaths) {
    SkyFaces faces;
    faces.fill(toHalves(FloatImage(glm::ivec2(65), glm::vec4(0.5F))));
    FloatImage top(glm::ivec2(65), glm::vec4(0.5F));
    top.at(32, 32) += 4096;
    faces[2] = toHalves(top);
    snapshot.sky = std::make_shared<SkyFaces>(faces);
    snapshot.scene.sky.type = SkyType::Cubemap;
    snapshot.scene.sky.rotation = 30;
    const float expected = 0.5F * kPi + 4096 * square(2.0F / 65);
    EXPECT_NEAR(irradiance(), expected, 0.01 * expected);
}

TEST_F(Tracing, AGlowingRoomSumsTheSeriesOfItsBounces) {
    addBox({0, 0, 0}, {4, 3, 5}, lambert(0.7F, 1));
    const Ray ray{{0.3F, 0.2F, 0}, glm::normalize(glm::vec3(1, 2, 3))};
    EXPECT_NEAR(radiance(ray), 1 / (1 - 0.7), 0.04);
    snapshot.scene.path.bounces = 1;
    EXPECT_NEAR(radiance(ray), 1 + 0.7 + 0.49, 0.02);
}

TEST_F(Tracing, WhiteThingsGlassAndDustVanishUnderAWhiteSky) {
    snapshot.scene.sky.color = glm::vec3(1);
    addBox({0, 0, 0}, {1, 1, 1}, glass(0));
    addBox({0, -1, 0}, {3, 0.5F, 3}, lambert(1));
    snapshot.scene.media = {{"", {-2, 0.6F, -2}, {2, 2, 2}, 0.7F, 0.5F}};
    EXPECT_NEAR(radiance({{0.9F, 3, 0.4F}, glm::normalize(glm::vec3(-1, -3, 0))}), 1, 0.02);
}

TEST_F(Tracing, ALampShinesThroughGlassOnceAndThroughItsShade) {
    addLamp(4.0F * kUp, 16).radius = 1;
    Placement& slab = addBox(2.0F * kUp, {9, 0.5F, 9}, glass(0.6F));
    EXPECT_NEAR(irradiance(), 0.96 * 0.96 * std::exp(-0.3), 0.01);
    slab.appearance.shadows = false;
    EXPECT_NEAR(irradiance(), 1, 0.01);
    snapshot.loadedScene.placements.clear();
    addBox(2.0F * kUp, {9, 0.5F, 9}, lambert(0, 1e-4F));
    EXPECT_NEAR(irradiance(), 1, 0.01);
    addBox(kUp, {9, 0.5F, 9}, lambert(0));
    EXPECT_EQ(irradiance(), 0);
}

TEST_F(Tracing, ThinDustScattersALampAsTheAirlightIntegralSays) {
    constexpr float kDensity = 1e-4F;
    snapshot.scene.media = {{"", glm::vec3(-3), glm::vec3(3), kDensity, 0}};
    addLamp({0, 0.5F, 0}, 1);
    scene.update(std::make_shared<Snapshot>(snapshot));
    double sum = 0;
    for (int index = 0; index < 1024; ++index) {
        Sampler sampler(0, index);
        sum += PathIntegrator(scene).fromCamera({{0, 0, 9}}, sampler).air.g / 1024;
    }
    const double expected = kDensity / (4 * kPi) * 2 * std::atan(3 / 0.5) / 0.5;
    EXPECT_NEAR(sum, expected, 0.01 * expected);
}

TEST_F(Tracing, TheSeaRefractsAndAbsorbs) {
    snapshot.state.sea = cosineSea(0, 1);
    snapshot.scene.ocean.absorption = glm::vec3(0.2F);
    snapshot.scene.ocean.color = glm::vec3(0);
    // Snell's law leads this ray to a glowing tile, 2 m down, which a straight one would miss.
    const float sine = 0.8F / kWaterIor;
    const float length = 2 / std::sqrt(1 - sine * sine);
    addBox({length * sine, -2.05F, 0}, {0.3F, 0.1F, 0.3F}, lambert(0, 1));
    const float through = 1 - fresnelDielectric(0.6F, kWaterIor);
    EXPECT_NEAR(radiance({{-0.8F, 0.6F, 0}, {0.8F, -0.6F, 0}}),
                through * std::exp(-0.2 * length) / square(kWaterIor), 0.005);
}

TEST_F(Tracing, InstancesAreMetWhereTheirMotionPutsThem) {
    Placement& row = addBox({0, 0, 0}, glm::vec3(1), lambert(0, 2));
    for (int index = 1; index < 100; ++index)
        row.instances.push_back({glm::translate(glm::mat4(1), glm::vec3(3 * index, 0, 0))});
    EXPECT_EQ(radiance({{150, 0, 9}}, 1), 2);
    snapshot.state.rigidMotions = {{0, glm::translate(glm::mat4(1), 5.0F * kUp)}};
    EXPECT_EQ(radiance({{150, 0, 9}}, 1), 0);
    EXPECT_EQ(radiance({{150, 5, 9}}, 1), 2);
}

TEST_F(Tracing, APictureIsTheSameWhateverTheThreads) {
    addYard();
    // Enough boxes for Embree to build in parallel, of which many share a plane.
    Random random(4);
    Placement& heap = addBox({0, 0, 0}, glm::vec3(1), lambert(0.5F));
    for (int index = 0; index < 6000; ++index) {
        const glm::vec3 place =
            glm::round(random.between(glm::vec3(-30, 0, -5), glm::vec3(30, 1, 3)));
        heap.instances.push_back(
            {glm::translate(glm::mat4(1), place), glm::vec3(random.uniform())});
    }
    snapshot.scene.path.denoise = true;
    const auto traced = [&](int threads) {
        const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
        return tbb::task_arena(threads).execute([&] { return PathTracer().trace(job(), 4); });
    };
    EXPECT_TRUE(traced(1).radiance.texels == traced(5).radiance.texels);
}

TEST_F(Tracing, TheBackgroundRefinesTowardsTheSamePictureAndStartsAfresh) {
    addYard();
    PathTracer tracer;
    tracer.start(job({48, 48}));
    tracer.start(job());
    std::optional<TracedPicture> live;
    while (!live || live->paths < 3) {
        std::this_thread::yield();
        live = tracer.takePicture();
    }
    EXPECT_TRUE(live->radiance.texels == tracer.trace(job(), live->paths).radiance.texels);
    EXPECT_FALSE(tracer.takePicture());
}

TEST_F(Tracing, TheDenoiserBringsFewPathsCloserToMany) {
    addYard();
    const FloatImage truth = PathTracer().trace(job({48, 48}), 256).radiance;
    const auto errorAt8 = [&] {
        const FloatImage few = PathTracer().trace(job({48, 48}), 8).radiance;
        float sum = 0;
        for (size_t i = 0; i < few.texels.size(); ++i)
            sum += std::abs(few.texels[i].g - truth.texels[i].g);
        return sum;
    };
    const float noisy = errorAt8();
    snapshot.scene.path.denoise = true;
    EXPECT_LT(errorAt8(), 0.7 * noisy);
}

TEST(LiquidMesh, ASphereOfParticlesGivesAClosedSurfaceAroundIt) {
    FluidFrame fluid;
    fluid.spacing = 0.1F;
    fluid.radius = 0.095F;
    for (int index = 0; index < 13 * 13 * 13; ++index) {
        const glm::vec3 position =
            0.1F * glm::vec3(glm::ivec3(index % 13, index / 13 % 13, index / 169) - 6);
        if (glm::length(position) > 0.55F) continue;
        fluid.clumps.push_back({position, 0.1F, 0.001F});
        if (glm::length(position) > 0.42F) fluid.spheres.push_back({position, fluid.radius});
    }
    Mesh mesh = liquidMesh(fluid);
    mesh.levels = {{.indexCount = static_cast<uint32_t>(mesh.indices.size())}};
    glm::vec3 flux(0);
    for (const Corners& corners : trianglesOf(mesh)) {
        flux += areaOf(corners);
        ASSERT_NEAR(glm::length(corners[0].position), 0.6, 0.06);
        ASSERT_GT(glm::dot(corners[0].normal, corners[0].position), 0.5);
    }
    EXPECT_GT(mesh.indices.size(), 1000);
    EXPECT_TRUE(isNear(flux, glm::vec3(0)));
}

}  // namespace
}  // namespace midsummer::trace
