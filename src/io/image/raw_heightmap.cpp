#include "io/image/raw_heightmap.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "base/error.h"
#include "base/words.h"

namespace midsummer {
namespace {

namespace fs = std::filesystem;

std::string extensionOf(const fs::path& path) {
    return lowerCase(path.extension().string());
}

[[noreturn]] void refuseAsNotSquare(const fs::path& path, size_t length) {
    throw InputError(fmt::format(
        "{}: a raw heightmap must be square, but its {} bytes are no square of {}; save it as a "
        "16-bit PNG or an EXR, which may have any shape",
        path.string(), length, extensionOf(path) == ".r32" ? "32-bit floats" : "16-bit numbers"));
}

GreyImage decode(std::string_view bytes, int side, size_t width, std::endian order) {
    GreyImage heights((glm::ivec2(side)));
    for (size_t texel = 0; texel < heights.texels.size(); ++texel) {
        uint32_t bits = 0;
        for (size_t byte = 0; byte < width; ++byte) {
            const size_t at = texel * width + (order == std::endian::big ? byte : width - 1 - byte);
            bits = bits << 8 | static_cast<uint8_t>(bytes[at]);
        }
        const float height = width == 4
                                 ? std::bit_cast<float>(bits)
                                 : static_cast<float>(bits) / (width == 2 ? 65535.0F : 255.0F);
        heights.texels[texel] = std::isfinite(height) ? height : 0;
    }
    return heights;
}

/// The mean squared difference between texels that are `step` apart, over the variance of all. It
/// is near 0 for ground and 2 for noise, whatever the scale of the heights.
double roughness(const GreyImage& heights, glm::ivec2 step) {
    const double mean = std::accumulate(heights.texels.begin(), heights.texels.end(), 0.0) /
                        static_cast<double>(heights.texels.size());
    double differences = 0;
    double deviations = 0;
    for (int y = 0; y + step.y < heights.size.y; ++y) {
        for (int x = 0; x + step.x < heights.size.x; ++x) {
            const double here = heights.at(x, y);
            const double there = heights.at(x + step.x, y + step.y);
            differences += (here - there) * (here - there);
            deviations += ((here - mean) * (here - mean) + (there - mean) * (there - mean)) / 2;
        }
    }
    return deviations > 0 ? differences / deviations : 0;
}

double roughness(const GreyImage& heights) {
    return roughness(heights, {1, 0}) + roughness(heights, {0, 1});
}

}  // namespace

bool namesRawHeightmap(const fs::path& path) {
    const std::string extension = extensionOf(path);
    return extension == ".r16" || extension == ".raw" || extension == ".r32";
}

size_t rawHeightmapSide(const fs::path& path, size_t length) {
    const std::string extension = extensionOf(path);
    const auto sideFor = [length](size_t width) {
        const auto side = static_cast<size_t>(std::llround(std::sqrt(length / width)));
        return side * side * width == length ? side : 0;
    };
    size_t side = sideFor(extension == ".r32" ? 4 : 2);
    // Twice a square is never a square, so no length fits both 16 and 8 bits.
    if (side == 0 && extension == ".raw") side = sideFor(1);
    if (side == 0) refuseAsNotSquare(path, length);
    return side;
}

GreyImage decodeRawHeightmap(std::string_view bytes, const fs::path& path) {
    const size_t side = rawHeightmapSide(path, bytes.size());
    const size_t width = bytes.size() / (side * side);
    GreyImage little = decode(bytes, static_cast<int>(side), width, std::endian::little);
    if (width == 1) {
        // Wider numbers can have this length too, such as 16-bit ones on a rectangle of 2:1. Their
        // bytes are less like the next than like those that are a whole number or two further on.
        const double next = roughness(little, {1, 0});
        const bool wider = next > roughness(little, {2, 0}) || next > roughness(little, {4, 0});
        if (wider) refuseAsNotSquare(path, bytes.size());
        return little;
    }
    // The wrong byte order turns ground into noise. Most tools write little-endian, so that wins
    // unless the other is clearly smoother.
    constexpr double kClearlySmoother = 0.7;
    GreyImage big = decode(bytes, static_cast<int>(side), width, std::endian::big);
    if (roughness(big) < kClearlySmoother * roughness(little)) return big;
    return little;
}

}  // namespace midsummer
