#include "ui/sections/model_menus.h"

#include <imgui.h>

#include "base/name_lists.h"
#include "ui/widgets.h"

namespace midsummer::ui {

std::optional<NameMenu> menuFor(std::string_view key, const LoadedScene& loadedScene,
                                size_t placement) {
    if (placement >= loadedScene.placements.size()) return std::nullopt;
    const Model& model = *loadedScene.placements[placement]->model;
    if (key == "animation") return NameMenu{model.clips, kNoAnimation, "None"};
    if (key == "variant") return NameMenu{model.variants, "", "Default"};
    return std::nullopt;
}

void drawNameMenu(const char* id, std::string& value, const NameMenu& menu) {
    const std::optional<size_t> chosen = findNameOrNumber(menu.names, value);
    if (!beginMenu(id, chosen ? menu.names[*chosen] : menu.offLabel)) return;
    if (ImGui::Selectable(menu.offLabel.c_str(), !chosen)) value = menu.off;
    for (size_t index = 0; index < menu.names.size(); ++index) {
        ImGui::PushID(static_cast<int>(index));
        if (ImGui::Selectable(menu.names[index].c_str(), chosen == index))
            value = menu.names[index];
        ImGui::PopID();
    }
    ImGui::EndCombo();
}

}  // namespace midsummer::ui
