#pragma once

// Converts KHR_materials_pbrSpecularGlossiness to metallic-roughness, by the method that Khronos
// publishes with that extension: Gary Hsu, "Convert Between Workflows", 2017.

#include "geometry/material.h"

namespace midsummer {

/// On entry the material's base colour and its map are the diffuse colour, its specularColor is the
/// specular factor, and its roughness is 1 minus the glossiness factor. `specularGlossiness` has
/// sRGB specular colour, with glossiness in alpha; it may have no image.
void convertSpecularGlossiness(const TextureMap& specularGlossiness, Material& material);

}  // namespace midsummer
