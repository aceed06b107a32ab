#pragma once

#include <filesystem>
#include <functional>

#include "io/file_cache.h"
#include "io/model.h"
#include "io/model_import.h"

namespace midsummer {

/// Reads any format that Assimp knows into metres with Y up, and gives opaque meshes their levels
/// of detail. Texture files are shared through `textures`. `progress` may be empty; it hears the
/// share of a large model that is done, from any thread. Throws InputError, naming the file.
Model readModel(const std::filesystem::path& path, FileCache<Image>& textures,
                const ModelImport& options = {}, const std::function<void(float)>& progress = {});

}  // namespace midsummer
