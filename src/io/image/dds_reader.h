#pragma once

// DirectDraw Surface (DDS) files and their block compression (BC1 to BC5, also called DXT or S3TC,
// and RGTC), after Microsoft's "Programming Guide for DDS".

#include <string>
#include <string_view>

#include "base/image.h"

namespace midsummer {

bool isDds(std::string_view bytes);

/// Whether its surfaces are all six faces of a cube map, in OpenGL's order and orientation.
bool isDdsCube(std::string_view bytes);

/// The width and height in the header. This and the decoders throw InputError, which starts with
/// `name`.
glm::u64vec2 ddsSize(std::string_view bytes, const std::string& name);

/// Decodes the largest mip level of one surface: BC1 to BC5, or uncompressed with up to 32
/// bits a texel. BC5 holds the x and y of normals, so z is reconstructed in blue.
Image decodeDds(std::string_view bytes, const std::string& name, size_t surface = 0);

/// Decodes a file that holds one uncompressed 16-bit channel, at full precision. Empty for any
/// other.
Grid<uint16_t> decodeDdsGrey16(std::string_view bytes, const std::string& name);

}  // namespace midsummer
