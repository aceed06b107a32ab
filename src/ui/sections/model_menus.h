#pragma once

// Menus of the clips and the variants that a model's file offers.

#include <string>
#include <vector>

#include "scene/assets/loaded_scene.h"

namespace midsummer::ui {

/// What a text parameter can be set to. `off` is the value that chooses none of the names.
struct NameMenu {
    std::vector<std::string> names;
    std::string off;
    std::string offLabel;
};

/// The menu for the `animation` or `variant` of the placement with this index, and for any other
/// key nothing.
std::optional<NameMenu> menuFor(std::string_view key, const LoadedScene& loadedScene,
                                size_t placement);

void drawNameMenu(const char* id, std::string& value, const NameMenu& menu);

}  // namespace midsummer::ui
