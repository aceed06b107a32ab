#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/words.h"
#include "io/files/little_endian.h"
#include "io/files/text_file.h"
#include "io/model/model_format.h"

namespace midsummer {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kExport = "export it as glTF, FBX or OBJ from the program that made it";
constexpr std::string_view kBlender = "convert it to glTF, for example in Blender";
constexpr std::string_view kCad = "export a mesh as glTF, 3MF or STL, for example from FreeCAD";
constexpr std::string_view kCloud = "convert it to PLY, for example in CloudCompare";
constexpr std::string_view kUnpack = "unpack it, and open the model inside";
constexpr std::string_view kImage = "use it as a sky, a heightmap or a material's map";
constexpr std::string_view kDownload = "download the file itself, not the page that shows it";

struct UnreadFormat {
    std::string_view what;
    std::string_view advice;
    std::string_view extensions;                      ///< With spaces between them.
    std::array<std::string_view, 3> signatures = {};  ///< The file starts with one of these.
};

// clang-format off
const auto kFormats = std::to_array<UnreadFormat>({
    {"a USD scene", kBlender, ".usd .usda .usdc", {"PXR-USDC", "#usda"}},
    {"a USDZ scene", kBlender, ".usdz"},
    {"an Alembic cache", kBlender, ".abc", {"Ogawa"}},
    {"a Blender file of a newer kind", "export it as glTF from Blender", ".blend .blend1",
     {"BLENDER-v4", "BLENDER17"}},
    {"a 3ds Max scene", kExport, ".max"},
    {"a Maya scene", kExport, ".ma .mb", {"//Maya", "FOR4", "FOR8"}},
    {"a Cinema 4D scene", kExport, ".c4d", {"XC4DC4D6", "QC4DC4D6"}},
    {"a SketchUp model", kExport, ".skp", {"\xFF\xFE\xFF\x0ES\0k\0e\0t"sv}},
    {"a Rhino model", kExport, ".3dm", {"3D Geometry File Format"}},
    {"a ZBrush file", kExport, ".ztl .zpr"},
    {"a Houdini file", kExport, ".hip .hipnc .bgeo"},
    {"a game engine's asset", kExport, ".uasset .unitypackage .prefab", {"UnityFS"}},
    {"a MagicaVoxel model", "export it as OBJ or PLY from MagicaVoxel", ".vox", {"VOX "}},
    {"a bare Draco mesh", "convert it to PLY with draco_decoder", ".drc", {"DRACO"}},
    {"a VRML scene", kBlender, ".wrl .vrml", {"#Inventor"}},
    {"a VTK data set", "save it as PLY from ParaView", ".vtk .vtp .vtu", {"# vtk DataFile"}},
    {"an OpenVDB volume", "convert it to a mesh, for example in Blender", ".vdb", {" BDV"}},
    {"a STEP CAD model", kCad, ".step .stp"},
    {"an IFC building of a newer kind", kCad, ".ifc"},
    {"an IGES CAD model", kCad, ".iges .igs"},
    {"an AutoCAD drawing", kCad, ".dwg", {"AC101", "AC102", "AC103"}},
    {"a CAD program's own file", "export a mesh as glTF, 3MF or STL from that program",
     ".sldprt .sldasm .ipt .iam .f3d .fcstd .catpart .x_t .sat .jt .rvt .scad .brep"},
    {"a file of printer instructions (G-code)", "open the model that it was sliced from",
     ".gcode .bgcode"},
    {"a LAS point cloud", kCloud, ".las .laz", {"LASF"}},
    {"an E57 point cloud", kCloud, ".e57", {"ASTM-E57"}},
    {"a PCD point cloud", kCloud, ".pcd", {"# .PCD"}},
    {"a list of points", kCloud, ".xyz .pts .ptx"},
    {"a file of packed Gaussian splats", "convert it to PLY", ".splat .ksplat .spz"},
    {"a scene for another renderer", "open the meshes that it names", ".pbrt .pov"},
    {"an MTL material library", "open the OBJ file that uses it", ".mtl"},
    {"a Git LFS pointer", "fetch the file itself with 'git lfs pull'", "",
     {"version https://git-lfs"}},
    {"an HTML page", kDownload, ".html .htm"},
    {"a zip archive", kUnpack, ".zip .kmz"},
    {"a compressed archive", kUnpack, ".7z .rar .xz .gz .tgz .bz2 .zst .tar",
     {"7z\xBC\xAF", "Rar!\x1A", "\xFD" "7zXZ"}},
    {"a PDF document", kExport, ".pdf", {"%PDF-"}},
    {"a compiled program or object file", "choose a 3D model", "",
     {"\x7F" "ELF", "MZ\x90", "\x64\x86"}},
    {"a PNG image", kImage, "", {"\x89PNG"}},
    {"a JPEG image", kImage, ".jpg .jpeg", {"\xFF\xD8\xFF"}},
    {"an EXR image", kImage, ".exr", {"\x76\x2F\x31\x01"}},
    {"an HDR image", kImage, ".hdr", {"#?RADIANCE", "#?RGBE"}},
    {"an image", kImage, ".bmp .tga .dds .webp .gif .ktx .ktx2", {"DDS |", "GIF8", "\xABKTX"}},
    {"an image", "convert it to PNG for use as a map", ".tif .tiff .psd .svg",
     {"II*\0"sv, "MM\0*"sv, "8BPS"}},
});
// clang-format on

std::string describe(const UnreadFormat& format) {
    return fmt::format("is {}, which is not read as a model; {}", format.what, format.advice);
}

/// The extension of a format whose signature is more than a few fixed bytes at the start.
std::string_view extensionByContent(std::string_view start) {
    const auto holdsAt = [&](size_t offset, std::string_view text) {
        return start.size() > offset && start.substr(offset).starts_with(text);
    };
    if (start.starts_with("RIFF") && holdsAt(8, "WEBP")) return ".webp";
    if (start.starts_with("BM") && littleEndian(start, 6, 4) == 0) return ".bmp";
    if (holdsAt(257, "ustar")) return ".tar";
    // IGES has lines of 80 columns, which end in the letter of their section and their number.
    if (holdsAt(72, "S      1") || holdsAt(72, "S0000001")) return ".iges";
    const std::string text = lowerCase(trimmed(plainText(std::string(start.substr(0, 1024)))));
    const auto holds = [&](const char* words) { return text.find(words) != std::string::npos; };
    if (!text.starts_with('<') || holds("<collada") || holds("<x3d")) return {};
    if (holds("<!doctype html") || holds("<html")) return ".html";
    if (holds("<vtkfile")) return ".vtk";
    return holds("<svg") ? ".svg" : "";
}

}  // namespace

std::optional<std::string> unreadFormatByContent(std::string_view start) {
    for (const UnreadFormat& format : kFormats) {
        for (const std::string_view signature : format.signatures) {
            if (!signature.empty() && start.starts_with(signature)) return describe(format);
        }
    }
    return unreadFormatByExtension(extensionByContent(start));
}

std::optional<std::string> unreadFormatByExtension(std::string_view extension) {
    for (const UnreadFormat& format : kFormats) {
        std::string_view names = format.extensions;
        for (auto name = takeWord(names); !name.empty(); name = takeWord(names)) {
            if (name == extension) return describe(format);
        }
    }
    return std::nullopt;
}

}  // namespace midsummer
