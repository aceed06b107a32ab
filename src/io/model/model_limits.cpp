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

namespace midsummer {
namespace {

namespace fs = std::filesystem;

constexpr size_t kBlockBytes = size_t{1} << 20;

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
    constexpr size_t kHeaderBytes = 84;
    constexpr size_t kFacetBytes = 50;
    const std::string header = readFile(path, kHeaderBytes);
    const uint64_t facets = littleEndian(header, 80, 4);
    const bool complete = fs::file_size(path) == kHeaderBytes + kFacetBytes * facets;
    const bool isText = lowerCase(plainText(header)).find("solid") != std::string::npos;
    if (!complete && !isText) {
        throw InputError(
            fmt::format("{}: is damaged or cut short: it declares {} triangles in {} "
                        "bytes",
                        path.string(), facets, fs::file_size(path)));
    }
    return complete ? static_cast<double>(facets) : 0;
}

double plyValueBytes(std::string_view type) {
    if (type.ends_with("char") || type.ends_with("8")) return 1;
    if (type.ends_with("short") || type.ends_with("16")) return 2;
    return type == "double" || type.ends_with("64") ? 8 : 4;
}

struct PlyHeader {
    bool binary = false;
    double faces = 0;
    double elements = 0;
    double minBytes = 0;  ///< The smallest size that a binary file with this header can have.
    double lines = 0;
};

PlyHeader readPlyHeader(const fs::path& path) {
    const std::string start = readFile(path, kBlockBytes);
    const std::string text = plainText(start);
    PlyHeader header{.minBytes = static_cast<double>(start.find("end_header") + 11)};
    double count = 0;
    bool inFaces = false;
    for (std::string_view left = text; !left.empty();) {
        std::string_view line = takeLine(left);
        ++header.lines;
        const std::string_view keyword = takeWord(line);
        const std::string_view first = takeWord(line);
        if (keyword == "end_header") return header;
        if (keyword == "format") header.binary = first.starts_with("binary");
        if (keyword == "element") {
            count = std::abs(parseNumber(takeWord(line)).value_or(0));
            header.elements += count;
            inFaces = first == "face";
            if (inFaces) header.faces += count;
        } else if (keyword == "property" && first == "list") {
            header.minBytes += count * plyValueBytes(takeWord(line));
            const double corner = plyValueBytes(takeWord(line));
            if (inFaces && takeWord(line).starts_with("vertex_")) {
                header.minBytes += count * 3 * corner;
            }
        } else if (keyword == "property") {
            header.minBytes += count * plyValueBytes(first);
        }
    }
    throw InputError(path.string() + ": not a readable model: its PLY header has no end");
}

/// Also refuses a truncated file, since Assimp would silently fill in what is missing.
double plyFaces(const fs::path& path) {
    const PlyHeader header = readPlyHeader(path);
    checkTriangleCount(path.string(), header.faces);
    bool complete = header.minBytes <= static_cast<double>(fs::file_size(path));
    if (!header.binary) {
        double lines = 0;
        bool endsLine = true;
        forEachBlock(path, [&](std::string_view block) {
            lines += static_cast<double>(std::count(block.begin(), block.end(), '\n'));
            if (!block.empty()) endsLine = block.ends_with('\n');
            return true;
        });
        complete = header.lines + header.elements <= lines + (endsLine ? 0 : 1);
    }
    if (complete) return header.faces;
    throw InputError(fmt::format("{}: is cut short: its header declares {} vertices and faces",
                                 path.string(), header.elements));
}

}  // namespace

double checkDeclaredSize(const fs::path& path) {
    const std::string extension = lowerCase(path.extension().string());
    double triangles = 0;
    if (extension == ".ply") triangles = plyFaces(path);
    if (extension == ".obj") triangles = objTriangles(path);
    if (extension == ".stl") triangles = stlTriangles(path);
    checkTriangleCount(path.string(), triangles);
    return triangles;
}

void checkTriangleCount(const std::string& file, double triangles) {
    if (triangles <= kMaxTriangles) return;
    throw InputError(fmt::format("{}: has {} triangles or more, but the limit for a model is {}",
                                 file, triangles, kMaxTriangles));
}

void refuseAsEmpty(const std::string& file) {
    throw InputError(file + ": has nothing to draw: no triangles (points and lines are not drawn)");
}

}  // namespace midsummer
