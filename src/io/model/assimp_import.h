#pragma once

// Imports the formats that have no reader of their own through the Assimp library. Only the
// assimp_*.cpp files use it.

#include <filesystem>

#include "io/model/imported_model.h"

struct aiScene;

namespace midsummer {

/// Adds the file's content to `model`. Throws InputError, naming the file. `extension` is the
/// format's usual one, and `bytes`, unless it is empty, stands in for the file's content.
void importWithAssimp(const std::filesystem::path& path, const std::string& extension,
                      std::string bytes, const ReaderGuard& guard, ImportedModel& model);

/// Adds the scene's materials and embedded textures to `model`.
void importMaterials(const aiScene& scene, const std::filesystem::path& path, ImportedModel& model);

}  // namespace midsummer
