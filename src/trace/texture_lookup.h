#pragma once

#include "geometry/material.h"

namespace midsummer::trace {

/// A map's texel at `uv`, to which its transform has been applied: bilinear unless the map asks for
/// the nearest, and from 0 to 1. The paths of a pixel average it, so there are no mipmaps.
glm::vec4 lookUp(const TextureMap& map, glm::vec2 uv);
/// The same with red, green and blue decoded from sRGB.
glm::vec4 lookUpColor(const TextureMap& map, glm::vec2 uv);
/// One channel alone.
float lookUp(const TextureMap& map, glm::vec2 uv, int channel);
/// A normal map's direction in tangent space, with x and y times `scale`.
glm::vec3 lookUpNormal(const TextureMap& map, glm::vec2 uv, float scale);

}  // namespace midsummer::trace
