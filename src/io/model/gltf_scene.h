#pragma once

#include "io/model/gltf_buffers.h"
#include "io/model/gltf_nodes.h"

namespace midsummer::gltf {

/// Adds what the scene's nodes hold: meshes with their skins and materials, lights and cameras.
void readScene(const Import& import, Buffers& buffers, const NodeTree& tree);

}  // namespace midsummer::gltf
