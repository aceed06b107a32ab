#include "app/opening.h"

#include <set>

#include "scene/assets/model_light_choice.h"
#include "scene/schema/material_names.h"

namespace midsummer {
namespace {

/// A screenshot's name without the number that F12 gave it, so that the next one is not
/// night-001-001.png.
std::string nameOfScreenshot(const std::string& stem) {
    const size_t dash = stem.find_last_not_of("0123456789");
    const bool numbered = dash != std::string::npos && dash > 0 && stem[dash] == '-';
    return numbered ? stem.substr(0, dash) : stem;
}

Opened open(const std::string& input, const Overrides& overrides, float aspect,
            SceneLoader& loader) {
    const SceneFile file = openInput(input, aspect, loader, overrides.assignments);
    const std::string stem = std::filesystem::path(input).stem().string();
    Opened opened{{file.isScreenshot ? nameOfScreenshot(stem) : stem, file, overrides},
                  std::nullopt,
                  file.warnings};
    if (file.isScreenshot) opened.savedShot = shotOf(readScreenshot(input));
    const Scene& scene = opened.editor.scene();
    const LoadedScene& loadedScene = loader.load(scene);
    checkMaterialNames(scene, overrides.assignments, loadedScene);
    std::set<const Model*> models;
    for (const auto& placement : loadedScene.placements) {
        if (!models.insert(placement->model.get()).second) continue;
        const auto& warnings = placement->model->warnings;
        opened.warnings.insert(opened.warnings.end(), warnings.begin(), warnings.end());
    }
    if (const std::string lost = chooseModelLights(scene, loadedScene).warning; !lost.empty()) {
        opened.warnings.push_back(lost);
    }
    return opened;
}

}  // namespace

std::shared_future<Opened> startOpening(const std::string& input, const Overrides& overrides,
                                        float aspect, SceneLoader& loader) {
    return std::async(std::launch::async, open, input, overrides, aspect, std::ref(loader));
}

std::shared_future<std::shared_ptr<const Model>> startImporting(Scene scene, ModelEntry model,
                                                                SceneLoader& loader) {
    scene.models.push_back(std::move(model));
    return std::async(std::launch::async, [scene = std::move(scene), &loader] {
        return loader.load(scene).placements.at(scene.models.size() - 1)->model;
    });
}

}  // namespace midsummer
