#include "scene/data/tour.h"

#include <gtest/gtest.h>

#include <random>

#include "edit/ray_casting.h"
#include "scene/serialize/built_in.h"
#include "scene/serialize/open_input.h"
#include "ui/scene_editor.h"
#include "ui/tour_player.h"

namespace midsummer {
namespace {

Keyframe at(float time, glm::vec3 position, glm::vec3 gaze = {0, 0, -1}) {
    return {"", time, {position, position + gaze}, ""};
}

glm::vec3 velocity(const std::vector<Keyframe>& tour, double from, double to) {
    return (cameraOnTour(tour, to).position - cameraOnTour(tour, from).position) /
           static_cast<float>(to - from);
}

TEST(Tour, MeetsRandomKeyframesSmoothlyAndNeverOvershoots) {
    std::mt19937 random(7);
    const auto number = [&](float least, float most) {
        return std::uniform_real_distribution(least, most)(random);
    };
    const auto point = [&] { return glm::vec3{number(-5, 5), number(-5, 5), number(-5, 5)}; };
    for (int trial = 0; trial < 20; ++trial) {
        std::vector<Keyframe> ordered{at(number(-9, 9), point(), point())};
        while (ordered.size() < 6)
            ordered.push_back(at(ordered.back().time + number(1, 6), point(), point()));
        std::vector<Keyframe> tour = ordered;
        std::shuffle(tour.begin(), tour.end(), random);
        for (size_t index = 0; index < ordered.size(); ++index) {
            const Keyframe& here = ordered[index];
            const Keyframe& next = ordered[std::min(index + 1, ordered.size() - 1)];
            const double time = here.time;
            EXPECT_EQ(cameraOnTour(tour, time), here.camera);
            EXPECT_LT(glm::distance(cameraOnTour(tour, time - 1e-5).target, here.camera.target),
                      0.01);
            EXPECT_LT(
                glm::distance(velocity(tour, time - 2e-3, time), velocity(tour, time, time + 2e-3)),
                0.15);
            const glm::vec3 between = cameraOnTour(tour, number(here.time, next.time)).position;
            const glm::vec3 nearest =
                glm::clamp(between, glm::min(here.camera.position, next.camera.position),
                           glm::max(here.camera.position, next.camera.position));
            EXPECT_LT(glm::distance(between, nearest), 1e-5);
        }
    }
}

TEST(Tour, KeepsAnEvenPaceBetweenUnevenKeyframesAndIntoACut) {
    const std::vector tour{at(0, {0, 0, 0}), at(1, {2, 0, 0}), at(5, {10, 0, 0}), at(5, {0, 9, 0}),
                           at(6, {0, 9, 0})};
    for (const double time : {1.5, 3.0, 4.99})
        EXPECT_NEAR(cameraOnTour(tour, time).position.x, 2 * time, 1e-5);
    for (const double time : {5.0, 5.5, 99.0})
        EXPECT_EQ(cameraOnTour(tour, time).position, glm::vec3(0, 9, 0));
}

TEST(Tour, TurnsTheShorterWayWhereverTheTargetsLie) {
    const Camera halfway = cameraOnTour({at(0, {}, {1, 0, 1}), at(2, {}, {-100, 0, 100})}, 1);
    EXPECT_NEAR(glm::normalize(halfway.target).z, 1, 1e-6);
}

TEST(Tour, DoesNotBlendPlacesAboardWithPlacesAshore) {
    std::vector tour{at(0, {100, 0, 0}), at(2, {0, 1, 0})};
    tour.back().camera.aboard = "ferry";
    EXPECT_EQ(cameraOnTour(tour, 1.9), tour.front().camera);
}

TEST(TourPlayer, FollowsTimeAndViewsWithoutAnEditUntilTheCameraIsMoved) {
    SceneFile file = readSceneFile(MIDSUMMER_TEST_DATA "/small.toml");
    file.scene.keyframes = {at(1, {0, 1, 5}), at(3, {2, 1, 5}), at(5, {4, 1, 5})};
    file.scene.keyframes[1].view = "above";
    ui::SceneEditor editor("small", file, {});
    ui::TourPlayer player;
    player.playFrom(editor, 1);
    editor.scene().time = 4;
    player.follow(editor);
    const Scene filmed = withOverrides(file, {{}, {}, {{"time", "4"}}, true});
    EXPECT_EQ(editor.scene().camera, filmed.camera);
    EXPECT_EQ(editor.scene().bloom.strength, 0.2F);
    EXPECT_EQ(editor.scene().time, 4);
    EXPECT_TRUE(player.isPlaying());
    EXPECT_FALSE(editor.hasUnsavedEdits());
    editor.scene().camera.position.y = 3;
    player.follow(editor);
    EXPECT_FALSE(player.isPlaying());
    EXPECT_EQ(editor.scene().camera.position.y, 3);
}

/// The file of what lies within `reach` along the ray, or nothing.
std::string obstacleOn(const Ray& ray, float reach, const LoadedScene& loadedScene,
                       ModelCaster& caster) {
    if (loadedScene.ground && hitTerrain(ray, loadedScene.ground->heights, reach))
        return "the terrain";
    for (const auto& placement : loadedScene.placements) {
        for (const Instance& instance : placement->instances) {
            const Bounds box = placement->model->bounds.transformed(instance.transform);
            if (glm::distance(box.centre(), ray.origin) > box.radius() + reach) continue;
            if (caster.hit(ray, {placement->model}, instance.transform, reach))
                return placement->appearance.file.string();
        }
    }
    return "";
}

TEST(BuiltInTours, PassThroughNothing) {
    constexpr double kStepSeconds = 0.5;
    constexpr float kClearance = 0.15F;
    ModelCaster caster;
    for (const BuiltInScene& builtIn : builtInScenes()) {
        const SceneFile file = readSceneFile(builtIn.path);
        const std::vector<Keyframe>& tour = file.scene.keyframes;
        ASSERT_GE(tour.size(), 2) << builtIn.name;
        SceneLoader loader;
        for (double time = spanOf(tour).start; time < spanOf(tour).end; time += kStepSeconds) {
            const Scene scene =
                withOverrides(file, {{}, {}, {{"time", std::to_string(time)}}, true});
            const glm::vec3 eye = scene.camera.position;
            const glm::vec3 way = cameraOnTour(tour, time + kStepSeconds - 1e-6).position - eye;
            if (!scene.camera.aboard.empty() || way == glm::vec3(0)) continue;
            const LoadedScene& loadedScene = loader.load(scene);
            EXPECT_EQ(obstacleOn({eye, glm::normalize(way)}, glm::length(way) + kClearance,
                                 loadedScene, caster),
                      "")
                << builtIn.name << " at " << time;
            EXPECT_EQ(obstacleOn({eye, {0, -1, 0}}, kClearance, loadedScene, caster), "")
                << builtIn.name << " at " << time;
        }
    }
}

}  // namespace
}  // namespace midsummer
