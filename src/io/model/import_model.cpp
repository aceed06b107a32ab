#include "io/model/import_model.h"

#include "base/error.h"
#include "base/words.h"
#include "io/files/input_file.h"
#include "io/files/text_file.h"
#include "io/model/assimp_import.h"
#include "io/model/gltf_import.h"
#include "io/model/model_format.h"
#include "io/model/model_limits.h"
#include "io/model/ply_model.h"
#include "io/model/three_mf.h"
#include "io/model/wavefront.h"

namespace midsummer {
namespace {

namespace fs = std::filesystem;

// A model with this many bytes takes long enough to show its progress.
constexpr uintmax_t kManyBytes = 8 << 20;

/// What Assimp should read in place of the file, or nothing if the file suits it as it is.
std::string mendedForAssimp(const fs::path& path, const ModelFormat& format) {
    const std::string start = readFile(path, kStlBytesExamined);
    if (format.extension != ".stl") return hasByteOrderMark(start) ? plainText(readFile(path)) : "";
    // Assimp knows binary STL only by its exact size, and text only by "solid" in lower case.
    const uint64_t declared = binaryStlBytes(start);
    if (declared == file_size(path) || (start.starts_with("solid") && isTextStl(start))) return {};
    return isTextStl(start) ? lowerCase(plainText(readFile(path))) : readFile(path, declared);
}

void importByFormat(const fs::path& path, const ModelFormat& format, const ReaderGuard& guard,
                    ImportedModel& model) {
    switch (format.parser) {
        case ModelParser::Obj:
            return importObj(path, guard.report, model);
        case ModelParser::Ply:
            return importPly(readPlyFile(path), path, guard.report, model);
        case ModelParser::ThreeMf:
            return importThreeMf(path, guard.report, model);
        case ModelParser::Gltf:
            return importGltf(path, guard, model);
        case ModelParser::Assimp:
            return importWithAssimp(path, format.extension, mendedForAssimp(path, format), guard,
                                    model);
    }
}

}  // namespace

ImportedModel importModel(const std::string& file, const ReaderGuard& readerGuard) {
    const fs::path path = file;
    ReaderGuard guard = readerGuard;
    guard.raiseLimitsFor(file_size(path));
    const ModelFormat format = detectModelFormat(path);
    ImportedModel model;
    model.folder = path.parent_path().string();
    model.isLarge = checkDeclaredSize(path, format.extension) >= kManyTriangles ||
                    file_size(path) >= kManyBytes;
    if (!model.isLarge) guard.report = [](float) {};
    guard.report(0);
    try {
        importByFormat(path, format, guard, model);
    } catch (const InputError&) {
        if (format.refusal.empty()) throw;
        throw InputError(file + ": " + format.refusal);
    }
    return model;
}

}  // namespace midsummer
