#include "io/model/model_format.h"

#include <algorithm>
#include <array>

#include "base/error.h"
#include "base/words.h"
#include "io/files/input_file.h"
#include "io/files/little_endian.h"
#include "io/files/text_file.h"
#include "io/files/zip_archive.h"
#include "io/model/model_limits.h"

namespace midsummer {
namespace {

namespace fs = std::filesystem;
using enum ModelParser;

constexpr size_t kBytesExamined = 1 << 16;

bool holds(std::string_view text, std::string_view words) {
    return text.find(words) != std::string_view::npos;
}

/// Whether `word` is one of `words`, which have spaces between them.
bool isAmong(std::string_view word, std::string_view words) {
    for (auto known = takeWord(words); !known.empty(); known = takeWord(words)) {
        if (known == word) return true;
    }
    return false;
}

/// Members come in any order, so the one that every glTF file has, `asset`, may lie far in.
bool isGltfJson(std::string_view text) {
    const std::array members{R"("asset")", R"("accessors")", R"("bufferViews")", R"("buffers")",
                             R"("scenes")"};
    return text.starts_with('{') &&
           std::ranges::any_of(members, [&](const char* name) { return holds(text, name); });
}

/// OBJ and MTL have no signature, but nearly every line starts with one of a few keywords.
std::string_view wavefrontExtension(std::string_view text) {
    size_t statements = 0;
    size_t unknown = 0;
    bool hasGeometry = false;
    while (!text.empty()) {
        std::string_view line = takeLine(text);
        const std::string_view keyword = takeWord(line);
        if (keyword.empty() || keyword.starts_with('#')) continue;
        if (keyword == "newmtl" && statements == 0) return ".mtl";
        ++statements;
        if (!isAmong(keyword, "v vt vn vp f l p o g s usemtl mtllib")) ++unknown;
        hasGeometry |= keyword == "mtllib" || (keyword == "v" && parseNumber(takeWord(line)));
    }
    return hasGeometry && 4 * unknown < statements ? ".obj" : "";
}

/// `text` is the start of the file, in UTF-8 and with no space in front.
std::optional<ModelFormat> detectText(std::string_view text) {
    const std::string lower = lowerCase(text.substr(0, 4096));
    std::string_view rest = lower;
    std::string_view firstLine = takeLine(rest);
    const std::string_view firstWord = takeWord(firstLine);
    if (firstWord == "ply") return ModelFormat{Ply, ".ply"};
    if (isGltfJson(text)) return ModelFormat{Gltf, ".gltf"};
    if (text.starts_with('<')) {
        if (holds(lower, "<collada")) return ModelFormat{Assimp, ".dae"};
        if (holds(lower, "<x3d")) return ModelFormat{Assimp, ".x3d"};
        if (holds(lower, "<amf")) return ModelFormat{Assimp, ".amf"};
    }
    if (text.starts_with("; FBX") || holds(lower, "fbxheaderextension:")) {
        return ModelFormat{Assimp, ".fbx"};
    }
    if (lower.starts_with("solid") && holds(lower, "facet")) return ModelFormat{Assimp, ".stl"};
    if (isAmong(firstWord, "off coff noff cnoff")) return ModelFormat{Assimp, ".off"};
    if (firstWord == "xof") return ModelFormat{Assimp, ".x"};
    return std::nullopt;
}

std::optional<ModelFormat> detectBinary(std::string_view start) {
    if (start.starts_with("glTF")) return ModelFormat{Gltf, ".glb"};
    if (start.starts_with("Kaydara FBX Binary")) return ModelFormat{Assimp, ".fbx"};
    // 3DS starts with its main chunk, whose first child is the version or the editor's data.
    const uint64_t firstChild = littleEndian(start, 6, 2);
    if (start.starts_with("MM") && (firstChild == 0x0002 || firstChild == 0x3D3D)) {
        return ModelFormat{Assimp, ".3ds"};
    }
    return std::nullopt;
}

class FormatDetector {
public:
    explicit FormatDetector(const fs::path& path)
        : path_(path),
          extension_(lowerCase(path.extension().string())),
          start_(readFile(path, kBytesExamined)) {}

    ModelFormat detect() const {
        // The 80 bytes that start a binary STL file may hold anything, so only its size shows it.
        if (binaryStlBytes(start_) == file_size(path_)) return {Assimp, ".stl"};
        if (auto format = detectBinary(start_)) return *format;
        if (start_.starts_with("PK\3\4")) return detectArchive();
        if (const auto cause = unreadFormatByContent(start_)) refuse(*cause);
        const std::string plain = plainText(start_);
        const std::string_view text = trimmed(plain);
        if (auto format = detectText(text)) return *format;
        if (text.starts_with("BLENDER")) return doubted(".blend");
        if (text.starts_with("#VRML")) return doubted(".wrl");
        if (text.starts_with("ISO-10303-21")) {
            return holds(text, "'IFC") ? doubted(".ifc") : refuseAs(".step");
        }
        // Blender packs its files with gzip, and from version 3 on with Zstandard.
        const bool isGzip = start_.starts_with("\x1F\x8B");
        if (isGzip && isAmong(extension_, ".blend .zgl")) return doubted(extension_);
        if (isGzip || start_.starts_with("\x28\xB5\x2F\xFD")) return refuseAs(".gz");
        // 3ds Max and some CAD programs keep their scenes in Microsoft's compound files.
        if (start_.starts_with("\xD0\xCF\x11\xE0")) return refuseAs(".max");
        const std::string_view wavefront = wavefrontExtension(text);
        if (wavefront == ".obj") return {Obj, ".obj"};
        if (wavefront == ".mtl" && extension_ != ".obj") return refuseAs(".mtl");
        return byExtension();
    }

private:
    [[noreturn]] void refuse(const std::string& cause) const {
        throw InputError(path_.string() + ": " + cause);
    }

    /// A container is shared by many formats, so the file's own extension may say more.
    [[noreturn]] ModelFormat refuseAs(std::string_view extension) const {
        const auto own = extension == ".mtl" ? std::nullopt : unreadFormatByExtension(extension_);
        refuse(own ? *own : unreadFormatByExtension(extension).value_or(""));
    }

    static ModelFormat doubted(const std::string& extension) {
        return {Assimp, extension, unreadFormatByExtension(extension).value_or("")};
    }

    ModelFormat detectArchive() const {
        const std::vector<std::string> names = ZipArchive(path_).names();
        const auto hasFile = [&](std::string_view ending) {
            return std::ranges::any_of(
                names, [&](const std::string& name) { return name.ends_with(ending); });
        };
        if (hasFile(".model")) return {ThreeMf, ".3mf"};
        if (isAmong(extension_, ".zae .pk3 .ifczip .amf")) return {Assimp, extension_};
        return refuseAs(hasFile(".usdc") || hasFile(".usda") || hasFile(".usd") ? ".usdz" : ".zip");
    }

    /// The reader that the extension names can best say what is wrong with the file.
    ModelFormat byExtension() const {
        if (extension_ == ".obj") return {Obj, extension_};
        if (extension_ == ".ply") return {Ply, extension_};
        if (extension_ == ".3mf") return {ThreeMf, extension_};
        if (isAmong(extension_, ".gltf .glb .vrm")) return {Gltf, extension_};
        return doubted(extension_);
    }

    const fs::path& path_;
    std::string extension_;
    std::string start_;
};

}  // namespace

ModelFormat detectModelFormat(const fs::path& path) {
    return FormatDetector(path).detect();
}

}  // namespace midsummer
