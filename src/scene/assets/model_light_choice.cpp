#include "scene/assets/model_light_choice.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "base/utf8.h"

namespace midsummer {

ModelLightChoice chooseModelLights(const Scene& scene, const LoadedScene& loadedScene) {
    ModelLightChoice choice;
    std::vector<ChosenLight> suns;
    for (size_t index = 0; index < std::min(scene.models.size(), loadedScene.placements.size());
         ++index) {
        if (!scene.models[index].lights) continue;
        const glm::dvec3 sides(scene.models[index].scale);
        const auto scale = static_cast<float>(std::cbrt(std::abs(sides.x * sides.y * sides.z)));
        const std::vector<ModelLight>& lights = loadedScene.placements[index]->model->lights;
        for (size_t light = 0; light < lights.size(); ++light) {
            const bool distant = lights[light].type == ModelLightType::Directional;
            const glm::vec3 intensity = lights[light].intensity * (distant ? 1 : scale * scale);
            const float strength = std::max({intensity.r, intensity.g, intensity.b});
            if (strength > 0 && std::isfinite(strength))
                (distant ? suns : choice.lamps).push_back({index, light, scale, strength});
        }
    }
    std::ranges::stable_sort(suns, std::greater(), &ChosenLight::strength);
    std::ranges::stable_sort(choice.lamps, std::greater(), &ChosenLight::strength);

    std::vector<std::string> losses;
    const auto lose = [&](const std::vector<ChosenLight>& lights, size_t first,
                          const std::string& fate) {
        if (first >= lights.size()) return;
        const Placement& placement = *loadedScene.placements[lights[first].placement];
        const std::string& name = placement.model->lights[lights[first].light].name;
        const size_t more = lights.size() - first - 1;
        losses.push_back(
            fmt::format("{}: light {}{}: {}", placement.appearance.file.filename().string(),
                        name.empty() ? std::to_string(lights[first].light)
                                     : fmt::format("'{}'", onOneLine(name)),
                        more > 0 ? fmt::format(" and {} more", more) : std::string(), fate));
    };
    if (hasAtmosphere(scene)) {
        lose(suns, 0, "not used, since the atmosphere has its own sun");
    } else if (!suns.empty()) {
        choice.sun = suns.front();
        lose(suns, 1, "not used, since a scene has only one directional light");
    }

    const size_t room = kMaxLights - std::min(scene.lights.size(), kMaxLights);
    lose(choice.lamps, room,
         fmt::format("not used, since a scene has at most {} lights", kMaxLights));
    choice.lamps.resize(std::min(choice.lamps.size(), room));
    const auto shadowed =
        static_cast<size_t>(std::ranges::count(scene.lights, true, &Light::shadows));
    const size_t shadowRoom = kMaxShadowedLights - std::min(shadowed, kMaxShadowedLights);
    for (size_t rank = 0; rank < choice.lamps.size(); ++rank)
        choice.lamps[rank].shadows = rank < shadowRoom;
    lose(choice.lamps, shadowRoom,
         fmt::format("no shadows, since at most {} lights cast them", kMaxShadowedLights));
    choice.warning = fmt::format("{}", fmt::join(losses, "; "));
    return choice;
}

}  // namespace midsummer
