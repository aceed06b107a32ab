#pragma once

// Converts KHR_materials_pbrSpecularGlossiness to metallic-roughness, by the method that Khronos
// publishes with that extension: "Convert Between Workflows".

#include <map>
#include <tuple>

#include "geometry/material.h"

namespace midsummer {

/// Materials with the same maps and factors share the converted images.
class SpecularGlossinessConverter {
public:
    /// On entry the material's base colour and its map are the diffuse colour, its specularColor is
    /// the specular factor, and its roughness is 1 minus the glossiness factor.
    /// `specularGlossiness` has sRGB specular colour, with glossiness in alpha; it may have no
    /// image.
    void convert(const TextureMap& specularGlossiness, Material& material);

    struct Maps {
        std::shared_ptr<Image> baseColor;
        std::shared_ptr<Image> metallicRoughness;  ///< In blue and green, as in glTF.
    };

private:
    using SharedImage = std::shared_ptr<const Image>;

    void convertMaps(const TextureMap& specularGlossiness, Material& material);

    /// By the two images, whether they lie alike on the mesh, and the factors.
    std::map<std::tuple<SharedImage, SharedImage, bool, std::array<float, 7>>, Maps> converted_;
};

}  // namespace midsummer
