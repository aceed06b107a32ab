#pragma once

// Imports glTF 2.0, as text or binary (GLB). Only the gltf_*.cpp files use tinygltf and Draco.
// The specification is at https://registry.khronos.org/glTF/specs/2.0/glTF-2.0.html.

#include <filesystem>

#include "io/model/imported_model.h"

namespace midsummer {

/// Fills `model`, which has no content yet. glTF 1 is passed on to Assimp. Throws InputError,
/// naming the file.
void importGltf(const std::filesystem::path& path, const ReaderGuard& guard, ImportedModel& model);

}  // namespace midsummer
