#pragma once

#include "io/model/imported_model.h"
#include "io/model/model_import.h"

namespace midsummer {

/// Gives `model` the file's meshes, lights and cameras as they stand with no clip playing, in
/// metres with Y up, and the names of its clips and variants. Returns the rig that moves them. It
/// takes the geometry and the clips out of `imported`. Throws InputError, naming the file.
Rig bakeModel(ImportedModel& imported, const ModelImport& options, const std::string& file,
              Model& model);

}  // namespace midsummer
