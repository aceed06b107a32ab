#pragma once

// Decompresses the buffer views of EXT_meshopt_compression and KHR_meshopt_compression.

#include "io/model/gltf_document.h"

namespace midsummer::gltf {

/// The best case stores 2 bits for a block of 256 bytes.
constexpr size_t kMaxMeshoptRatio = 1024;

std::string decodeMeshopt(std::string_view bytes, const MeshoptLayout& layout);

}  // namespace midsummer::gltf
