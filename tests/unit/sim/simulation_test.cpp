#include "sim/simulation.h"

#include <tbb/task_arena.h>

#include <algorithm>
#include <functional>

#include "support/sample_files.h"
#include "support/sample_geometry.h"

namespace midsummer {
namespace {

Scene livelyScene() {
    Scene scene;
    scene.ocean.enabled = true;
    scene.ocean.resolution = 64;
    scene.ocean.cascades = 2;
    scene.lights.emplace_back().flicker = 0.5F;
    scene.emitters.resize(2);
    scene.emitters[0].rate = 3000;
    scene.emitters[0].turbulence = 0.3F;
    scene.emitters[0].drag = 1;
    scene.emitters[1].lightIntensity = 2;
    scene.emitters[1].onGround = true;
    return scene;
}

/// Its numbers in one list, to compare states exactly.
std::vector<float> numbersOf(const SimulationState& state) {
    std::vector<float> numbers{state.sea.significantWaveHeight()};
    const auto add = [&numbers](glm::vec3 vector, float more) {
        numbers.insert(numbers.end(), {vector.x, vector.y, vector.z, more});
    };
    for (const LightState& light : state.lights) add(light.position, light.intensity.r);
    for (const Particle& one : state.particles.backToFront()) add(one.position, one.opacity);
    for (const WaveTile& tile : state.sea.tiles) {
        for (size_t texel = 0; texel < tile.slopes.size(); texel += 7) {
            add(tile.displacement[texel], tile.slopes[texel].x);
        }
    }
    return numbers;
}

std::vector<float> afresh(const Scene& scene, const LoadedScene& loadedScene = {}) {
    return numbersOf(Simulation().at(scene, loadedScene));
}

TEST(Simulation, SeekingEqualsPlaying) {
    Scene scene = livelyScene();
    Simulation played;
    for (int frame = 0; frame <= 90; ++frame) {
        scene.time = frame / 30.0;
        played.at(scene, {});
    }
    EXPECT_TRUE(numbersOf(played.at(scene, {})) == afresh(scene));
}

TEST(Simulation, FollowsEveryEditAsIfItHadStartedThere) {
    Scene scene = livelyScene();
    LoadedScene loadedScene;
    const std::vector<std::function<void()>> edits{
        [&] { scene.time = -7; },
        [&] { ++scene.seed; },
        [&] { scene.camera.position.x = 9; },
        [&] { scene.wind.speed = 4; },
        [&] { scene.emitters[0].rate = 50; },
        [&] { scene.lights[0].intensity = 5; },
        [&] {
            loadedScene.ground =
                std::make_shared<Ground>(Ground{roughField({4, 4}, 1), {}, {}, {}, {}});
        },
        [&] { scene.ocean.windSpeed = 9; },
        [&] { scene.ocean.windDirection = 90; },
        [&] { scene.ocean.choppiness = 2; },
        [&] { scene.ocean.amplitude = 2; },
        [&] { scene.ocean.tileSize = 90; },
        [&] { scene.ocean.cascades = 1; },
        [&] { scene.ocean.resolution = 128; },
        [&] { scene.ocean.enabled = false; },
        [&] { scene.ocean.enabled = true; },
        [&] { scene.particles.enabled = false; },
    };
    Simulation simulation;
    for (size_t edit = 0; edit < edits.size(); ++edit) {
        const auto before = numbersOf(simulation.at(scene, loadedScene));
        edits[edit]();
        const auto after = numbersOf(simulation.at(scene, loadedScene));
        EXPECT_TRUE(after != before) << edit;
        EXPECT_TRUE(after == afresh(scene, loadedScene)) << edit;
    }
}

TEST(Simulation, DoesNotDependOnTheNumberOfThreads) {
    Scene scene = livelyScene();
    scene.emitters[0].rate = 30000;  // Enough for the sort to be shared out.
    const auto run = [&] { return afresh(scene); };
    EXPECT_TRUE(tbb::task_arena(1).execute(run) == tbb::task_arena().execute(run));
}

TEST(Simulation, IsSteadyAtAnyTimeAndSortedBackToFrontAcrossEmitters) {
    Scene scene = livelyScene();
    Simulation simulation;
    Random random(4);
    for (const double time : {0.0, -60.0, 3600.0, 1e8}) {
        scene.time = time;
        scene.camera.position = random.between(glm::vec3(-2), glm::vec3(2));
        const SimulationState& state = simulation.at(scene, {});
        // Births a second times the mean life.
        EXPECT_NEAR(state.particles.size(), 3020 * 2 * (1 - 0.3 / 2), 60);
        EXPECT_NEAR(state.lights.size(), 1 + 20 * 2 * (1 - 0.3 / 2), 5);
        float last = 1e9F;
        for (const Particle& one : state.particles.backToFront()) {
            const float away = glm::distance(one.position, scene.camera.position);
            ASSERT_LE(away, last * (1 + 1e-5F));
            last = away;
        }
    }
}

TEST(Simulation, RefusesTooManyParticlesOrLightsByName) {
    Scene scene = livelyScene();
    scene.emitters[1].name = "sparks";
    scene.emitters[1].rate = 9000;
    EXPECT_THAT([&] { afresh(scene); }, refusesWith("emitter.sparks", "18001 lights", "16384"));
    scene.emitters[0].rate = 1e6;
    scene.emitters[0].life = 120;
    EXPECT_THAT([&] { afresh(scene); }, refusesWith("emitter.0", "particles", "2000000"));
}

TEST(Simulation, LightsReachToTheCutoffAndFlickerSmoothlyAboutTheirMean) {
    Scene scene;
    scene.lighting.cutoff = 0.01F;
    scene.lights.resize(2);
    scene.lights[0].color = {1, 2, 0};
    scene.lights[0].intensity = 8;
    scene.lights[0].flicker = 0.5F;
    scene.lights[1].range = 3;
    Simulation simulation;
    std::vector<float> levels;
    double mean = 0;
    for (int tick = 0; tick < 20000; ++tick) {
        scene.time = tick / 200.0;
        const auto& lights = simulation.at(scene, {}).lights;
        ASSERT_TRUE(isNear({lights[0].range, lights[1].range, lights[1].intensity.r}, {40, 3, 1}));
        levels.push_back(lights[0].intensity.r / 8);
        ASSERT_NEAR(levels[tick], levels[std::max(tick - 1, 0)], 0.05);
        mean += levels[tick] / 20000;
    }
    EXPECT_NEAR(mean, 1, 0.03);
    EXPECT_NEAR(std::ranges::min(levels), 0.65, 0.15);
    EXPECT_NEAR(std::ranges::max(levels), 1.35, 0.15);
}

}  // namespace
}  // namespace midsummer
