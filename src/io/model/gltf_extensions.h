#pragma once

#include "io/model/gltf_document.h"

namespace midsummer::gltf {

/// Refuses a file whose geometry may need an extension that is not supported, and names the other
/// unsupported extensions in one warning.
void checkExtensions(const Import& import);

}  // namespace midsummer::gltf
