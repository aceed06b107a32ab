#pragma once

#include "io/model/imported_model.h"

namespace midsummer {

/// Checks every index and number that baking and posing rely on, and the limits on joints and
/// keyframes, whichever reader gave them. Throws InputError, naming the file.
void checkRig(const ImportedModel& model, const std::string& file);

}  // namespace midsummer
