#include "io/model/model_limits.h"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>

#include "base/error.h"
#include "base/words.h"
#include "io/files/input_file.h"
#include "io/files/limits.h"
#include "io/files/little_endian.h"
#include "io/files/text_file.h"
#include "io/model/ply_reader.h"

namespace midsummer {
namespace {

namespace fs = std::filesystem;

constexpr size_t kBlockBytes = size_t{1} << 20;
constexpr size_t kMaxPlyVertices = 3 * kMaxTriangles;
constexpr uint64_t kStlHeaderBytes = 84;
constexpr uint64_t kStlFacetBytes = 50;

/// Calls `visit` with each block of whole lines, until it returns false.
template <typename Visitor>
void forEachBlock(const fs::path& path, const Visitor& visit) {
    std::ifstream file(path, std::ios::binary);
    std::string block;
    for (bool more = true; more && file;) {
        const size_t kept = block.size();
        block.resize(kept + kBlockBytes);
        file.read(block.data() + kept, kBlockBytes);
        block.resize(kept + static_cast<size_t>(file.gcount()));
        const size_t lastBreak = block.rfind('\n');
        const size_t lineBytes =
            file && lastBreak != std::string::npos ? lastBreak + 1 : block.size();
        more = visit(std::string_view(block).substr(0, lineBytes));
        block.erase(0, lineBytes);
    }
}

/// Counts the triangles of an OBJ file's faces, and stops once they pass the limit.
double objTriangles(const fs::path& path) {
    if (fs::file_size(path) < 2 * kMaxTriangles) return 0;  // A corner takes two bytes or more.
    size_t triangles = 0;
    forEachBlock(path, [&](std::string_view block) {
        // Only faces are wanted, and searching for their letter skips the rest quickly.
        for (size_t at = block.find('f'); at < block.size(); at = block.find('f', at)) {
            const bool startsLine = at == 0 || block[at - 1] == '\n';
            size_t corners = 0;
            for (++at; at < block.size() && block[at] != '\n'; ++at) {
                corners += static_cast<size_t>(block[at - 1] <= ' ' && block[at] > ' ');
            }
            if (startsLine && corners > 2) triangles += corners - 2;
        }
        return triangles <= kMaxTriangles;
    });
    return static_cast<double>(triangles);
}

double stlTriangles(const fs::path& path) {
    const std::string start = readFile(path, kStlBytesExamined);
    const uint64_t declared = binaryStlBytes(start);
    const uint64_t facets = (declared - kStlHeaderBytes) / kStlFacetBytes;
    const uint64_t size = fs::file_size(path);
    // Some programs pad the file. More than that would be triangles that it does not declare.
    constexpr uint64_t kMaxPadding = 512;
    if (size >= declared && size - declared <= (facets > 0 ? kMaxPadding : 0)) {
        return static_cast<double>(facets);
    }
    if (isTextStl(start)) return 0;
    throw InputError(
        fmt::format("{}: is damaged or cut short: it declares {} triangles in {} bytes",
                    path.string(), facets, size));
}

double plyFaces(const fs::path& path) {
    const std::string start = readPlyFile(path, kBlockBytes);
    double faces = 0;
    try {
        const PlyReader reader(start);
        for (const PlyElement& element : reader.elements()) {
            if (element.name == "face") faces += static_cast<double>(element.count);
            if ((element.name == "vertex" || element.name == "edge") &&
                element.count > kMaxPlyVertices) {
                throw InputError(fmt::format("has {} of '{}', but the limit for a model is {}",
                                             element.count, element.name, kMaxPlyVertices));
            }
        }
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", path.string(), error.what()));
    }
    return faces;
}

}  // namespace

uint64_t binaryStlBytes(std::string_view start) {
    return kStlHeaderBytes + kStlFacetBytes * littleEndian(start, kStlHeaderBytes - 4, 4);
}

bool isTextStl(std::string_view start) {
    const std::string text = lowerCase(plainText(std::string(start)));
    return text.find("solid") != std::string::npos && text.find('\0') == std::string::npos;
}

std::string readPlyFile(const fs::path& path, size_t maxBytes) {
    std::string bytes = readFile(path, maxBytes);
    const bool isUtf16 = bytes.substr(0, 4).find('\0') != std::string::npos;
    return isUtf16 ? plainText(std::move(bytes)) : std::move(bytes);
}

double checkDeclaredSize(const fs::path& path, std::string_view format) {
    double triangles = 0;
    if (format == ".ply") triangles = plyFaces(path);
    if (format == ".obj") triangles = objTriangles(path);
    if (format == ".stl") triangles = stlTriangles(path);
    checkTriangleCount(path.string(), triangles);
    return triangles;
}

void checkTriangleCount(const std::string& file, double triangles) {
    if (triangles <= kMaxTriangles) return;
    throw InputError(fmt::format("{}: has {} triangles or more, but the limit for a model is {}",
                                 file, triangles, kMaxTriangles));
}

void refuseAsEmpty(const std::string& file) {
    throw InputError(file + ": has nothing to draw: no triangles with an area, lines or points");
}

}  // namespace midsummer
