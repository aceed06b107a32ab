// filesOf: the files that a scene was loaded from.

#include "base/error.h"
#include "io/image/sky_reader.h"
#include "scene/assets/particle_file.h"
#include "scene/serialize/scene_paths.h"

namespace midsummer {
namespace {

namespace fs = std::filesystem;

/// A cubemap's six files; none if it is one image, or if any has been removed since it was loaded.
std::vector<fs::path> facesIn(const fs::path& folder) {
    try {
        const auto faces = findCubemapFaces(folder);
        return {faces.begin(), faces.end()};
    } catch (const InputError&) {
        return {};
    }
}

}  // namespace

std::set<fs::path> filesOf(Scene scene, const LoadedScene& loadedScene) {
    std::set<fs::path> files;
    const auto add = [&](const fs::path& path) { files.insert(path.lexically_normal()); };
    scene.fluid.particles = particleFile(scene.fluid, scene.time);
    forEachPath(scene, add);
    if (scene.sky.type == SkyType::Cubemap) {
        for (const fs::path& face : facesIn(scene.sky.path)) add(face);
    }
    for (const auto& placement : loadedScene.placements) {
        for (const Model* model : {placement->model.get(), placement->distantModel.get()}) {
            if (model == nullptr) continue;
            for (const fs::path& file : model->files) add(file);
        }
    }
    return files;
}

}  // namespace midsummer
