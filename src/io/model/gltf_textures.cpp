#include "io/model/gltf_textures.h"

#include <cmath>

namespace midsummer::gltf {
namespace {

Wrap wrapOf(int mode) {
    if (mode == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE) return Wrap::Clamp;
    return mode == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? Wrap::Mirror : Wrap::Repeat;
}

/// Scales, then rotates counter-clockwise as the image is seen, where v points down, then offsets.
glm::mat3 matrixOf(const Properties& transform) {
    const glm::vec2 scale = transform.vector("scale", glm::vec2(1));
    const float angle = transform.number("rotation", 0);
    return {scale.x * glm::vec3(std::cos(angle), -std::sin(angle), 0),
            scale.y * glm::vec3(std::sin(angle), std::cos(angle), 0),
            glm::vec3(transform.vector("offset", glm::vec2(0)), 1)};
}

}  // namespace

const ImportedMap& TextureReader::readImage(int index) {
    const auto [entry, isNew] = images_.try_emplace(index);
    ImportedMap& map = entry->second;
    if (!isNew) return map;
    const ImageSource& source = element(import_.document.images, index, "image");
    map.folder = import_.path.parent_path().string();
    map.location = import_.path.string();
    if (!source.uri.empty() && !isDataUri(source.uri)) {
        map.name = source.uri;
        return map;
    }
    map.name = fmt::format("image {}", index);
    map.embedded = static_cast<int>(import_.model.textures.size());
    // An image with no bytes gives its warning when it is decoded, as any damaged one does.
    import_.model.textures.emplace_back().file = source.view >= 0
                                                     ? std::string(buffers_.view(source.view))
                                                     : decodeDataUri(source.uri).value_or("");
    return map;
}

ImportedMap TextureReader::imageOf(int texture) {
    const tinygltf::Texture& source = element(import_.document.root.textures, texture, "texture");
    const auto imageIn = [&](const char* extension) {
        return Properties(source.extensions, extension).index("source");
    };
    // Not every kind of DDS can be read, so its fallback comes first.
    for (const int image :
         {imageIn("EXT_texture_webp"), source.source, imageIn("MSFT_texture_dds")}) {
        if (image >= 0) return readImage(image);
    }
    if (imageIn("KHR_texture_basisu") >= 0) {
        import_.warn(
            "drawn without its KTX2 textures (KHR_texture_basisu): KTX2 cannot be read, and they "
            "have no fallback image");
    } else if (imageIn("EXT_texture_avif") >= 0) {
        import_.warn(
            "drawn without its AVIF textures (EXT_texture_avif): AVIF cannot be read, and they "
            "have no fallback image");
    } else {
        import_.warn(fmt::format("drawn without texture {}, which names no image", texture));
    }
    ImportedMap map;
    map.name = fmt::format("texture {}", texture);
    map.unusable = true;
    return map;
}

ImportedMap TextureReader::read(int texture, int uvSet, const Properties& transform) {
    if (texture < 0) return {};
    ImportedMap map = imageOf(texture);
    map.mapping.uvSet = transform.index("texCoord", uvSet);
    if (map.mapping.uvSet < 0) throw Fault("a map's texCoord is negative");
    if (transform) map.mapping.transform = matrixOf(transform);
    const tinygltf::Model& root = import_.document.root;
    if (const int index = root.textures[texture].sampler; index >= 0) {
        const tinygltf::Sampler& sampler = element(root.samplers, index, "sampler");
        map.mapping.wrap = {wrapOf(sampler.wrapS), wrapOf(sampler.wrapT)};
        map.mapping.nearest = sampler.magFilter == TINYGLTF_TEXTURE_FILTER_NEAREST;
    }
    return map;
}

}  // namespace midsummer::gltf
