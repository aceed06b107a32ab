#pragma once

// Decompresses a primitive of KHR_draco_mesh_compression.

#include <map>
#include <string_view>

#include "io/model/gltf_accessor.h"

namespace midsummer::gltf {

struct DracoMesh {
    Accessor indices;                    ///< Three for each triangle; none in a point cloud.
    std::map<int, Accessor> attributes;  ///< By their unique ids.
};

DracoMesh decodeDraco(std::string_view bytes);

}  // namespace midsummer::gltf
