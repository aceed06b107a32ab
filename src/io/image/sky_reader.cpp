#include "io/image/sky_reader.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/error.h"
#include "base/words.h"
#include "io/files/input_file.h"
#include "io/image/cube_layout.h"
#include "io/image/cube_sheet.h"
#include "io/image/dds_reader.h"
#include "io/image/image_reader.h"
#include "io/image/panorama_projection.h"
#include "io/image/sun_spreading.h"

namespace midsummer {
namespace {

namespace fs = std::filesystem;

using FaceNames = std::array<std::string_view, 6>;
constexpr std::array<FaceNames, 3> kNamingSchemes{
    {{"px", "nx", "py", "ny", "pz", "nz"},
     {"posx", "negx", "posy", "negy", "posz", "negz"},
     {"right", "left", "top", "bottom", "front", "back"}}};
/// Where a face is there in two formats, the earlier is taken.
constexpr std::array<std::string_view, 9> kExtensions{".exr", ".hdr", ".png",  ".tga", ".bmp",
                                                      ".dds", ".jpg", ".jpeg", ".webp"};

/// Finds `NAME.png`, or else a name with a prefix such as `sky_NAME.png`. Empty if there is none.
fs::path findFace(const std::set<fs::path>& files, std::string_view name) {
    for (const std::string_view separator : {"", "_", "-", " "}) {
        for (const std::string_view extension : kExtensions) {
            const std::string wanted = fmt::format("{}{}{}", separator, name, extension);
            for (const fs::path& file : files) {
                const std::string fileName = lowerCase(file.filename().string());
                const bool fits =
                    separator.empty() ? fileName == wanted : fileName.ends_with(wanted);
                if (fits && !fileName.starts_with('.')) return file;
            }
        }
    }
    return {};
}

bool holdsDdsCube(const fs::path& path) {
    constexpr size_t kHeaderBytes = 128;
    return isDdsCube(readFile(path, kHeaderBytes));
}

std::array<FloatImage, 6> readFolder(const fs::path& folder) {
    const std::array<fs::path, 6> files = findCubemapFaces(folder);
    std::array<FloatImage, 6> faces;
    tbb::parallel_for(size_t{0}, faces.size(), [&](size_t face) {
        faces[face] = readFloatImage(files[face], kMaxSkyFaceTexels);
    });
    // Compare with the median width, so that the message names the odd face even if it comes first.
    std::array<int, 6> widths{};
    std::ranges::transform(faces, widths.begin(), [](const auto& face) { return face.size.x; });
    std::ranges::sort(widths);
    const int side = widths[widths.size() / 2];
    for (size_t face = 0; face < faces.size(); ++face) {
        const glm::ivec2 size = faces[face].size;
        if (size == glm::ivec2(side)) continue;
        throw InputError(fmt::format("{}: is {}x{}, but the sky's faces must all be {}x{}",
                                     files[face].string(), size.x, size.y, side, side));
    }
    orientFaces(faces);
    return faces;
}

}  // namespace

std::array<FloatImage, 6> readCubemap(const fs::path& path) {
    std::error_code unknown;
    if (!fs::is_regular_file(path, unknown)) return readFolder(path);
    if (holdsDdsCube(path)) return readDdsCube(path);
    return cutCubeSheet(readFloatImage(path), path.string());
}

std::array<FloatImage, 6> readPanorama(const fs::path& path) {
    FloatImage panorama = readFloatImage(path);
    if (looksLikeCubeSheet(panorama) || holdsDdsCube(path)) {
        fmt::print(stderr,
                   "warning: {}: is used as a panorama, but looks like the six faces of a cube; if "
                   "it is, set sky.type to \"cubemap\"\n",
                   path.string());
    }
    return projectPanorama(std::move(panorama));
}

std::array<HalfImage, 6> toHalfFaces(std::array<FloatImage, 6> faces, const fs::path& path) {
    constexpr float kConspicuousSolidAngle = 0.1F;  // A disc that is 20 degrees wide.
    if (spreadSuns(faces, kMaxHalfRadiance) > kConspicuousSolidAngle) {
        fmt::print(stderr,
                   "warning: {}: radiance over {} is spread out, here over much of the sky; scale "
                   "the image down, and sky.intensity up\n",
                   path.string(), kMaxHalfRadiance);
    }
    std::array<HalfImage, 6> halves;
    for (size_t face = 0; face < faces.size(); ++face)
        halves[face] = toHalves(std::exchange(faces[face], {}));
    return halves;
}

std::array<fs::path, 6> findCubemapFaces(const fs::path& folder) {
    std::error_code error;
    const std::set<fs::path> files(fs::directory_iterator(folder, error), {});
    if (error) {
        throw InputError(folder.string() +
                         ": not an image or a folder of sky faces: " + error.message());
    }
    std::array<fs::path, 6> faces;
    const FaceNames* used = nullptr;
    for (const FaceNames& names : kNamingSchemes) {
        for (size_t face = 0; face < faces.size(); ++face) {
            if (!faces[face].empty()) continue;
            faces[face] = findFace(files, names[face]);
            if (used == nullptr && !faces[face].empty()) used = &names;
        }
    }
    if (used == nullptr) {
        throw InputError(fmt::format("{}: holds no sky faces; name them {}; or {}; or {}",
                                     folder.string(), fmt::join(kNamingSchemes[0], " "),
                                     fmt::join(kNamingSchemes[1], " "),
                                     fmt::join(kNamingSchemes[2], " ")));
    }
    for (size_t face = 0; face < faces.size(); ++face) {
        if (!faces[face].empty()) continue;
        throw InputError(
            fmt::format("{}: the sky face {} is missing", folder.string(), (*used)[face]));
    }
    return faces;
}

}  // namespace midsummer
