#include "sim/animation/model_lights.h"

#include "geometry/pose.h"
#include "scene/assets/model_light_choice.h"
#include "sim/lights.h"

namespace midsummer {
namespace {

ModelLight inWorld(const ChosenLight& chosen, const LoadedScene& loadedScene,
                   const SimulationState& state) {
    const Placement& placement = *loadedScene.placements[chosen.placement];
    glm::mat4 transform = placement.instances.front().transform;
    for (const RigidMotion& rigid : state.rigidMotions) {
        if (rigid.placement == chosen.placement) transform = rigid.motion * transform;
    }
    const Pose* pose = state.poseOfPlacement(chosen.placement);
    return placedLight((pose != nullptr ? pose->lights : placement.model->lights)[chosen.light],
                       glm::dmat4(transform));
}

}  // namespace

Sun addModelLights(const Scene& scene, const LoadedScene& loadedScene, SimulationState& state) {
    const ModelLightChoice choice = chooseModelLights(scene, loadedScene);
    for (const ChosenLight& chosen : choice.lamps) {
        const ModelLight light = inWorld(chosen, loadedScene, state);
        // By the inverse-square law, a scaled model then gets the same irradiance.
        LightState& lamp = state.lights.emplace_back();
        lamp.position = light.position;
        lamp.intensity = light.intensity * (chosen.scale * chosen.scale);
        lamp.range = lightRange(light.range * chosen.scale, lamp.intensity, scene.lighting.cutoff);
        lamp.shadows = chosen.shadows;
        if (light.type != ModelLightType::Spot) continue;
        lamp.type = LightType::Spot;
        lamp.direction = light.direction;
        lamp.coneCosines = spotCosines(light.innerAngle, light.outerAngle);
    }

    Sun sun = scene.sun;
    if (choice.sun) {
        const ModelLight light = inWorld(*choice.sun, loadedScene, state);
        sun.enabled = true;
        sun.direction = -light.direction;
        sun.irradiance = choice.sun->strength;
        sun.color = light.intensity / sun.irradiance;
    }
    return sun;
}

}  // namespace midsummer
