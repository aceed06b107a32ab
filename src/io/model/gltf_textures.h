#pragma once

#include "io/model/gltf_buffers.h"

namespace midsummer::gltf {

/// Turns references to textures into maps, and copies the embedded images that they use.
class TextureReader {
public:
    TextureReader(const Import& import, Buffers& buffers) : import_(import), buffers_(buffers) {}

    /// `texture` is -1 for no map, and `transform` is a KHR_texture_transform. The map's uvSet is
    /// the n of its TEXCOORD_n.
    ImportedMap read(int texture, int uvSet, const Properties& transform);

private:
    ImportedMap imageOf(int texture);
    const ImportedMap& readImage(int index);

    const Import& import_;
    Buffers& buffers_;
    std::map<int, ImportedMap> images_;
};

}  // namespace midsummer::gltf
