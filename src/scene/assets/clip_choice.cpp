#include "scene/assets/clip_choice.h"

#include <fmt/format.h>

#include "base/error.h"
#include "base/name_lists.h"

namespace midsummer {

std::optional<size_t> clipOf(const Placement& placement) {
    return findNameOrNumber(placement.model->clips, placement.appearance.animation);
}

void checkClips(const LoadedScene& loadedScene) {
    size_t scatters = 0;
    for (const auto& placement : loadedScene.placements) {
        const size_t index = placement->modelIndex ? *placement->modelIndex : scatters++;
        const std::string& wanted = placement->appearance.animation;
        if (wanted.empty() || wanted == kNoAnimation || clipOf(*placement)) continue;
        throw InputError(fmt::format("{}.{}.animation: {} has no clip '{}'; {}",
                                     placement->modelIndex ? "model" : "scatter", index,
                                     placement->appearance.file.filename().string(), wanted,
                                     whatItHas(placement->model->clips)));
    }
}

}  // namespace midsummer
