#include <fmt/format.h>

#include <algorithm>

#include "io/files/file_search.h"
#include "io/files/text_file.h"
#include "io/model/mesh_defaults.h"
#include "io/model/wavefront.h"

namespace midsummer {

bool MaterialLibrary::open(std::string_view name) {
    const auto found = findNamedFile(obj_.parent_path(), std::string(name));
    if (!found) return false;
    if (std::ranges::count(model_.files, found->string()) > 0) return true;
    model_.files.push_back(found->string());
    if (file_size(*found) > 0) readMtl(*found, materials_, model_.warnings);
    return true;
}

void MaterialLibrary::add(const StatementReader& statement) {
    const std::string_view names = statement.rest();
    if (!statements_.emplace(names).second || open(names)) return;
    bool any = false;
    for (std::string_view left = names; !left.empty();) any |= open(takeWord(left));
    if (any || open(obj_.stem().string() + ".mtl")) return;
    model_.warnings.push_back(fmt::format("{}: drawn without the materials of {}",
                                          statement.location(),
                                          notFoundMessage(std::string(names))));
}

size_t MaterialLibrary::use(const std::string& name, bool hasVertexColors, bool unlit) {
    const auto [entry, isNew] = indices_.try_emplace({name, unlit}, model_.materials.size());
    if (!isNew) return entry->second;
    ImportedMaterial& material = model_.materials.emplace_back();
    if (const auto found = materials_.find(name); found != materials_.end()) {
        material = found->second;
    } else {
        material.name = name;
        material.values.baseColor = glm::vec3(hasVertexColors ? 1 : kDefaultAlbedo);
        if (!materials_.empty() && !name.empty() && !indices_.contains({name, !unlit})) {
            model_.warnings.push_back(
                fmt::format("{}: its MTL file has no material '{}'", obj_.string(), name));
        }
    }
    material.values.unlit = unlit;
    return entry->second;
}

}  // namespace midsummer
