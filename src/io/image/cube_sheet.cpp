#include "io/image/cube_sheet.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "base/error.h"
#include "io/image/cube_layout.h"

namespace midsummer {
namespace {

using Faces = std::array<FloatImage, 6>;
using Cells = std::array<glm::ivec2, 6>;

constexpr glm::ivec2 kWideCross(4, 3);
constexpr glm::ivec2 kTallCross(3, 4);
constexpr Cells kWideCrossCells{{{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, {3, 1}}};
constexpr Cells kTallCrossCells{{{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, {1, 3}}};
constexpr size_t kTop = 2;
constexpr size_t kBottom = 3;
constexpr size_t kBack = 5;

/// The columns and rows of square cells. A sheet that was resized may be a texel off in each cell.
std::optional<glm::ivec2> gridOf(glm::ivec2 size) {
    for (const glm::ivec2 grid : {kWideCross, kTallCross, glm::ivec2(6, 1), glm::ivec2(1, 6)}) {
        const glm::vec2 cell = glm::vec2(size) / glm::vec2(grid);
        const float side = std::min(cell.x, cell.y);
        if (side >= 1 && std::abs(cell.x - cell.y) <= std::min(1.0F, side / 32)) return grid;
    }
    return std::nullopt;
}

bool isCross(glm::ivec2 grid) {
    return grid == kWideCross || grid == kTallCross;
}

FloatImage cutCell(const FloatImage& sheet, glm::ivec2 grid, glm::ivec2 cell) {
    const int side = std::min(sheet.size.x / grid.x, sheet.size.y / grid.y);
    const glm::ivec2 corner = (cell * sheet.size + grid / 2) / grid;
    FloatImage face((glm::ivec2(side)));
    for (int y = 0; y < side; ++y)
        std::copy_n(&sheet.at(corner.x, corner.y + y), side, &face.at(0, y));
    return face;
}

/// Whether some texels all over a cell have the colour of the sheet's background. Every cross
/// leaves the right-hand corners empty.
bool isBlank(const FloatImage& sheet, glm::ivec2 grid, glm::ivec2 cell) {
    constexpr int kProbes = 8;
    const glm::vec4 background = sheet.at(sheet.size.x - 1, 0);
    for (int probe = 0; probe < kProbes * kProbes; ++probe) {
        const glm::ivec2 within(probe % kProbes, probe / kProbes);
        const glm::ivec2 at =
            (2 * (kProbes * cell + within) + 1) * sheet.size / (2 * kProbes * grid);
        if (glm::distance(sheet.at(at.x, at.y), background) > 1e-3F) return false;
    }
    return true;
}

/// Some tools join the top or the bottom to another side than +Z. Its row is then blank but there.
int columnOfPole(const FloatImage& sheet, int row) {
    if (!isBlank(sheet, kWideCross, {1, row})) return 1;
    for (const int column : {0, 2}) {
        if (!isBlank(sheet, kWideCross, {column, row})) return column;
    }
    return 1;
}

Faces cutWideCross(const FloatImage& sheet) {
    Faces faces;
    for (size_t face = 0; face < faces.size(); ++face) {
        glm::ivec2 cell = kWideCrossCells[face];
        if (face == kTop || face == kBottom) cell.x = columnOfPole(sheet, cell.y);
        faces[face] = cutCell(sheet, kWideCross, cell);
        // Rolling a pole along the ring of sides, back to +Z, turns it a quarter for each.
        if (face == kTop) rotateFace(faces[face], 1 - cell.x);
        if (face == kBottom) rotateFace(faces[face], cell.x - 1);
    }
    return faces;
}

Faces cutTallCross(const FloatImage& sheet) {
    Faces faces;
    for (size_t face = 0; face < faces.size(); ++face)
        faces[face] = cutCell(sheet, kTallCross, kTallCrossCells[face]);
    rotateFace(faces[kBack], 2);
    return faces;
}

/// A strip does not show how its faces join, so they are oriented as those of a folder are.
Faces cutStrip(const FloatImage& sheet, glm::ivec2 grid) {
    Faces faces;
    for (int face = 0; face < 6; ++face)
        faces[face] = cutCell(sheet, grid, glm::min(glm::ivec2(face), grid - 1));
    orientFaces(faces);
    return faces;
}

}  // namespace

bool looksLikeCubeSheet(const FloatImage& image) {
    const auto grid = gridOf(image.size);
    if (!grid || !isCross(*grid)) return grid.has_value();
    return isBlank(image, *grid, {0, 0}) && isBlank(image, *grid, *grid - 1) &&
           !isBlank(image, *grid, {1, 0});
}

Faces cutCubeSheet(const FloatImage& sheet, const std::string& name) {
    const auto grid = gridOf(sheet.size);
    if (!grid) {
        const bool panorama = std::abs(sheet.size.x - 2 * sheet.size.y) <= 2;
        throw InputError(fmt::format(
            "{}: is {}x{}, but a cubemap in one image is a cross (4:3 or 3:4) or a strip (6:1 or "
            "1:6); {}",
            name, sheet.size.x, sheet.size.y,
            panorama ? "for a panorama, set sky.type to \"panorama\""
                     : "for six images, name their folder"));
    }
    if (*grid == kWideCross) return cutWideCross(sheet);
    return *grid == kTallCross ? cutTallCross(sheet) : cutStrip(sheet, *grid);
}

}  // namespace midsummer
