#include "app/opening.h"

#include "scene/material_names.h"

namespace midsummer {
namespace {

/// Without the number that F12 gave it, so that the next one is not night-001-001.png.
std::string nameOfScreenshot(const std::string& stem) {
    const size_t dash = stem.find_last_not_of("0123456789");
    const bool numbered = dash != std::string::npos && dash > 0 && stem[dash] == '-';
    return numbered ? stem.substr(0, dash) : stem;
}

Opened open(const std::string& input, const Overrides& overrides, float aspect,
            StageLoader& loader) {
    const SceneFile file = openInput(input, aspect, loader);
    const std::string stem = std::filesystem::path(input).stem().string();
    Opened opened{{file.isScreenshot ? nameOfScreenshot(stem) : stem, file, overrides},
                  std::nullopt,
                  file.warnings};
    if (file.isScreenshot) opened.savedShot = shotOf(readScreenshot(input));
    const Scene& scene = opened.editor.scene();
    checkMaterialNames(scene, overrides.assignments, loader.load(scene));
    return opened;
}

}  // namespace

std::shared_future<Opened> startOpening(const std::string& input, const Overrides& overrides,
                                        float aspect, StageLoader& loader) {
    return std::async(std::launch::async, open, input, overrides, aspect, std::ref(loader));
}

}  // namespace midsummer
