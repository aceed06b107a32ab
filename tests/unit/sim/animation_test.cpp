#include <gmock/gmock.h>

#include <glm/gtc/matrix_transform.hpp>

#include "geometry/rig.h"
#include "scene/assets/model_light_choice.h"
#include "scene/assets/placing.h"
#include "sim/animation/model_lights.h"
#include "sim/animation/pose_cache.h"

namespace midsummer {
namespace {

using testing::HasSubstr;

/// A model whose lights all hang on one node, which the clip "Rise" lifts by 1 m a second.
std::shared_ptr<const Model> lamp(std::vector<ModelLight> lights) {
    for (ModelLight& light : lights) light.node = 0;
    Rig rig;
    rig.nodes.resize(1);
    rig.clips = {
        {"Rise",
         {{0, NodeProperty::Translation, Interpolation::Linear, {0, 4}, {0, 0, 0, 0, 4, 0}}}},
        {"Hold", {}}};
    rig.lights = lights;
    Model model;
    model.lights = lights;
    model.clips = {"Rise", "Hold"};
    model.rig = std::make_shared<const Rig>(rig);
    return std::make_shared<const Model>(model);
}

class Animation : public testing::Test {
protected:
    void place(const std::shared_ptr<const Model>& model, const std::string& clip,
               float scale = 1) {
        ModelEntry& entry = scene.models.emplace_back();
        entry.appearance.animation = clip;
        entry.scale = glm::vec3(scale);
        entry.lights = true;
        loaded.placements.push_back(
            std::make_shared<Placement>(Placement{model,
                                                  nullptr,
                                                  entry.appearance,
                                                  {placeModel(entry, nullptr)},
                                                  scene.models.size() - 1}));
    }

    Scene scene;
    LoadedScene loaded;
    PoseCache poses;
    SimulationState state;
};

TEST_F(Animation, PosesAreSharedAndKeptWhileTheyDoNotChange) {
    const auto model = lamp({});
    for (const char* clip : {"Rise", "0", "Hold", "none"}) place(model, clip);
    const auto first = poses.at(loaded, 1);
    EXPECT_EQ(first[0], first[1]);
    EXPECT_NE(first[0], first[2]);
    EXPECT_EQ(first[3], nullptr);
    EXPECT_EQ(poses.at(loaded, 1), first);
    const auto later = poses.at(loaded, 2);
    EXPECT_NE(later[0], first[0]);
    EXPECT_EQ(later[2], first[2]);
}

TEST_F(Animation, ALampIsPosedScaledAndCarried) {
    place(lamp({{.name = "",
                 .type = ModelLightType::Spot,
                 .intensity = {5, 0, 0},
                 .range = 2,
                 .outerAngle = 60}}),
          "Rise", 3);
    state.poses = poses.at(loaded, 2);
    state.rigidMotions = {{0, glm::translate(glm::mat4(1), {7, 0, 0})}};
    EXPECT_EQ(addModelLights(scene, loaded, state), scene.sun);
    const LightState& light = state.lights.at(0);
    EXPECT_EQ(light.position, glm::vec3(7, 6, 0));
    EXPECT_EQ(light.direction, glm::vec3(0, 0, -1));
    EXPECT_FLOAT_EQ(light.intensity.r, 45);
    EXPECT_FLOAT_EQ(light.range, 6);
    EXPECT_NEAR(light.coneCosines.x, 0.5, 1e-6);

    scene.models[0].lights = false;
    addModelLights(scene, loaded, state);
    EXPECT_EQ(state.lights.size(), 1U);
}

TEST_F(Animation, TheBrightestLampsGetTheShadowsThatAreLeft) {
    scene.lights.resize(kMaxShadowedLights - 1);
    for (Light& light : scene.lights) light.shadows = true;
    place(lamp({{.name = "dim"}, {.name = "bright", .intensity = glm::vec3(9)}}), "none");
    addModelLights(scene, loaded, state);
    ASSERT_EQ(state.lights.size(), 2U);
    for (const LightState& light : state.lights) EXPECT_EQ(light.shadows, light.intensity.r == 9);
    EXPECT_THAT(chooseModelLights(scene, loaded).warning, HasSubstr("'dim': no shadows"));
}

TEST_F(Animation, ADirectionalLightIsTheSunUnlessThereIsAnAtmosphere) {
    place(lamp({{.name = "Sol", .type = ModelLightType::Directional, .intensity = {4, 2, 0}}}),
          "none", 3);
    const Sun sun = addModelLights(scene, loaded, state);
    EXPECT_TRUE(sun.enabled);
    EXPECT_EQ(sun.direction, glm::vec3(0, 0, 1));
    EXPECT_EQ(sun.color * sun.irradiance, glm::vec3(4, 2, 0));
    EXPECT_EQ(chooseModelLights(scene, loaded).warning, "");

    scene.sky.type = SkyType::Atmosphere;
    EXPECT_EQ(addModelLights(scene, loaded, state), scene.sun);
    EXPECT_THAT(chooseModelLights(scene, loaded).warning, HasSubstr("'Sol': not used"));
}

}  // namespace
}  // namespace midsummer
