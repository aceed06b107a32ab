#pragma once

// The numbers that these read are checked by checkRig, as those of every format are.

#include "io/model/gltf_buffers.h"
#include "io/model/gltf_nodes.h"

namespace midsummer::gltf {

/// The joints of one of the file's skins; at least one.
std::vector<Joint> readSkin(const Import& import, Buffers& buffers, const NodeTree& tree,
                            int index);

/// Adds a clip for each of the file's animations, so that their numbers are the file's.
void readClips(const Import& import, Buffers& buffers, const NodeTree& tree);

}  // namespace midsummer::gltf
