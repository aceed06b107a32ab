#include "io/model/model_reader.h"

#include <algorithm>
#include <set>

#include "base/error.h"
#include "geometry/mesh_sides.h"
#include "io/files/input_file.h"
#include "io/model/baking.h"
#include "io/model/import_model.h"
#include "io/model/material_reader.h"
#include "io/model/mesh_finishing.h"
#include "io/model/model_limits.h"

namespace midsummer {
namespace {

constexpr float kImportFraction = 0.3F;  // Parsing's part of the progress bar.

const GuardedReader<std::string, ImportedModel> kGuardedImport("model", importModel);

}  // namespace

Model readModel(const std::filesystem::path& path, FileCache<Image>& textures,
                const ModelImport& options, const std::function<void(float)>& progress,
                Trust trust) {
    const auto progressRange = [&progress](float from, float to) {
        return [&progress, from, to](float fraction) {
            if (progress) progress(std::lerp(from, to, fraction));
        };
    };
    requireFile(path);
    const std::string file = path.string();
    ImportedModel imported = trust == Trust::Whole
                                 ? importModel(file, noGuard(progressRange(0, kImportFraction)))
                                 : kGuardedImport(file, file, progressRange(0, kImportFraction));

    Model model;
    model.warnings = imported.warnings;
    model.files.assign(imported.files.begin(), imported.files.end());
    Rig rig = bakeModel(imported, options, file, model);
    if (model.meshes.empty()) refuseAsEmpty(file);
    readMaterials(imported, textures, model);
    const bool isGltf = imported.materials.front().isGltf;
    if (!isGltf) chooseSidedness(model);
    finishMeshes(model, rig, isGltf, [&](float fraction) {
        if (imported.isLarge) progressRange(kImportFraction, 1)(fraction);
    });
    if (!rig.clips.empty()) model.rig = std::make_shared<const Rig>(std::move(rig));

    const std::set<std::filesystem::path> files(model.files.begin(), model.files.end());
    model.files.assign(files.begin(), files.end());
    return model;
}

}  // namespace midsummer
