#pragma once

// Heightmaps with no header, as terrain generators and game engines export them: a square of
// numbers, row by row.

#include <filesystem>
#include <string_view>

#include "base/image.h"

namespace midsummer {

/// Whether it ends in .r16, .raw or .r32. The content has no signature to go by.
bool namesRawHeightmap(const std::filesystem::path& path);

/// The side of the square that a file of this name and length holds. Throws InputError if it holds
/// none.
size_t rawHeightmapSide(const std::filesystem::path& path, size_t length);

/// .r32 holds floats, which are returned as they are. The others hold 16-bit integers, or in .raw
/// also 8-bit ones, which are scaled to 0 to 1. Throws InputError.
GreyImage decodeRawHeightmap(std::string_view bytes, const std::filesystem::path& path);

}  // namespace midsummer
