#pragma once

#include "scene/assets/loaded_scene.h"

namespace midsummer {

/// One light of the file of a `[[model]]` with `lights = true`.
struct ChosenLight {
    size_t placement = 0;
    size_t light = 0;    ///< An index into Model::lights.
    float scale = 1;     ///< Of the model; the geometric mean, if its axes differ.
    float strength = 0;  ///< Its brightest channel, in the scene.
    bool shadows = false;
};

/// Which of the models' own lights a scene has room for. The choice does not change with time.
struct ModelLightChoice {
    std::vector<ChosenLight> lamps;  ///< Points and spots, the brightest first.
    std::optional<ChosenLight> sun;
    std::string warning;  ///< Names what had to be left out, if anything did.
};

ModelLightChoice chooseModelLights(const Scene& scene, const LoadedScene& loadedScene);

}  // namespace midsummer
