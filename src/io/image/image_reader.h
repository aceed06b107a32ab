#pragma once

// PNG, JPEG, WebP, BMP, TGA, DDS, Radiance HDR and EXR, told apart by their content and turned
// upright by their Exif orientation. Each reader throws InputError, naming the file.

#include <array>
#include <filesystem>
#include <string>
#include <string_view>

#include "base/image.h"
#include "io/files/file_cache.h"
#include "io/files/limits.h"

namespace midsummer {

/// What a map holds. It matters for HDR and EXR files, whose linear colours are encoded as sRGB.
enum class MapContent { Color, Data };

/// Whether an image is turned as its Exif orientation says. In glTF it is not.
enum class Exif { Apply, Ignore };

/// Reads a colour map as 8-bit sRGB.
Image readImage(const std::filesystem::path& path);
/// Reads any map through the cache, so that all who use the file share one image.
std::shared_ptr<const Image> sharedImage(FileCache<Image>& cache, const std::filesystem::path& path,
                                         MapContent content, Exif exif = Exif::Apply);
/// Decodes an image file that is embedded in another file; `name` is for messages.
Image decodeImage(std::string_view bytes, const std::string& name,
                  MapContent content = MapContent::Color, Exif exif = Exif::Apply);
/// Reads one channel with no sRGB decoding, and with all 16 bits of a file that has them. It also
/// reads raw heightmaps.
GreyImage readGreyImage(const std::filesystem::path& path);
/// Reads linear radiance: a high dynamic range (HDR) or EXR file as it is, any other decoded from
/// sRGB. Every value is finite and not negative.
FloatImage readFloatImage(const std::filesystem::path& path, size_t maxTexels = kMaxPanoramaTexels);
/// Reads the faces of a file for which isDdsCube holds, likewise.
std::array<FloatImage, 6> readDdsCube(const std::filesystem::path& path);

/// The sRGB transfer function ("gamma") and its inverse, from IEC 61966-2-1.
float linearFromSrgb(float encoded);
float srgbFromLinear(float linear);

}  // namespace midsummer
