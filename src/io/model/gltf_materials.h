#pragma once

#include "io/model/gltf_textures.h"

namespace midsummer::gltf {

/// The material as the file has it, whichever mesh uses it: each map's uvSet is the n of its
/// TEXCOORD_n, and the thickness is in the mesh's space. An index of -1 gives the default material.
ImportedMaterial readMaterial(const Import& import, TextureReader& textures, int index);

}  // namespace midsummer::gltf
