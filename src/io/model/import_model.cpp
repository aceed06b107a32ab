#include "io/model/import_model.h"

#include "base/words.h"
#include "io/files/input_file.h"
#include "io/model/assimp_import.h"
#include "io/model/gltf_import.h"
#include "io/model/model_limits.h"
#include "io/model/wavefront.h"

namespace midsummer {
namespace {

// A model with this many bytes takes long enough to show its progress.
constexpr uintmax_t kManyBytes = 8 << 20;

}  // namespace

ImportedModel importModel(const std::string& file, const ReaderGuard& readerGuard) {
    const std::filesystem::path path = file;
    ReaderGuard guard = readerGuard;
    guard.raiseLimitsFor(file_size(path));
    ImportedModel model;
    model.folder = path.parent_path().string();
    model.isLarge = checkDeclaredSize(path) >= kManyTriangles || file_size(path) >= kManyBytes;
    if (!model.isLarge) guard.report = [](float) {};
    guard.report(0);
    const std::string extension = lowerCase(path.extension().string());
    if (extension == ".gltf" || extension == ".glb" || readFile(path, 4) == "glTF") {
        importGltf(path, guard, model);
    } else if (extension == ".obj") {
        importObj(path, guard.report, model);
    } else {
        importWithAssimp(path, guard, model);
    }
    return model;
}

}  // namespace midsummer
