#pragma once

#include <string>

#include "io/model/imported_model.h"

namespace midsummer {

/// Parses a model file with the reader for its format. This is the step that runs in the guarded
/// child process. Throws InputError, naming the file.
ImportedModel importModel(const std::string& file, const ReaderGuard& guard);

}  // namespace midsummer
