#include "io/model/assimp_import.h"

#include <assimp/DefaultIOSystem.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/commonMetaData.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <assimp/ProgressHandler.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "base/error.h"
#include "base/utf8.h"
#include "base/words.h"
#include "io/files/file_search.h"
#include "io/files/input_file.h"
#include "io/files/text_file.h"
#include "io/model/assimp_nodes.h"
#include "io/model/model_limits.h"

namespace midsummer {
namespace {

namespace fs = std::filesystem;

/// Assimp opens files through this. It supplies the model's text as UTF-8, searches for the files
/// that the model names, and records which were opened.
class ModelFileSystem : public Assimp::IOSystem {
public:
    ModelFileSystem(fs::path model, std::string alias, std::string text, const ReaderGuard& guard,
                    std::vector<std::string>& opened)
        : model_(std::move(model)),
          alias_(std::move(alias)),
          text_(std::move(text)),
          guard_(guard),
          opened_(opened) {}

    bool Exists(const char* name) const override { return find(name).has_value(); }
    char getOsSeparator() const override { return disk_.getOsSeparator(); }
    void Close(Assimp::IOStream* stream) override { delete stream; }

    Assimp::IOStream* Open(const char* name, const char* mode) override {
        const auto path = find(name);
        if (!path) return nullptr;
        if (*path == model_ && !text_.empty()) {
            return new Assimp::MemoryIOStream(reinterpret_cast<const uint8_t*>(text_.data()),
                                              text_.size());
        }
        if (*path != model_ && std::ranges::count(opened_, path->string()) == 0) {
            requireFile(*path);
            guard_.raiseLimitsFor(fs::file_size(*path));
            opened_.push_back(path->string());
        }
        return disk_.Open(path->string().c_str(), mode);
    }

private:
    std::optional<fs::path> find(const std::string& name) const {
        if (name == alias_) return model_;
        return findNamedFile(model_.parent_path(),
                             fs::path(name).lexically_proximate(model_.parent_path()).string());
    }

    Assimp::DefaultIOSystem disk_;
    fs::path model_;
    std::string alias_;  ///< The name by which Assimp knows the model.
    std::string text_;   ///< Empty for a file that needs no change.
    const ReaderGuard& guard_;
    std::vector<std::string>& opened_;
};

class ProgressForwarder : public Assimp::ProgressHandler {
public:
    explicit ProgressForwarder(const ReaderGuard& guard) : guard_(guard) {}

    bool Update(float fraction) override {
        if (fraction >= last_ + 0.01F) {
            last_ = fraction;
            guard_.report(std::min(fraction, 1.0F));
        }
        return true;
    }

private:
    const ReaderGuard& guard_;
    float last_ = 0;
};

template <typename Value>
Value metadataOr(const aiScene& scene, const char* key, Value fallback) {
    if (scene.mMetaData != nullptr) scene.mMetaData->Get(key, fallback);
    return fallback;
}

void readFbxAxes(const aiScene& scene, ImportedModel& model) {
    glm::dmat3 toYUp(0);
    int row = 0;
    for (const std::string axis : {"CoordAxis", "UpAxis", "FrontAxis"}) {
        const int column = std::clamp(metadataOr(scene, axis.c_str(), row), 0, 2);
        toYUp[column][row++] = metadataOr(scene, (axis + "Sign").c_str(), 1) < 0 ? -1 : 1;
    }
    if (glm::determinant(toYUp) != 0) model.toYUp = toYUp;
    // FBX gives its unit in centimetres, as a float or a double according to Assimp's version.
    const double unit =
        metadataOr(scene, "UnitScaleFactor", double{metadataOr(scene, "UnitScaleFactor", 1.0F)});
    if (unit > 0 && std::isfinite(unit)) model.metresPerUnit = unit / 100;
}

/// For some formats Assimp puts the file's up axis and unit into the root node's transform. This
/// moves them into `model`, so that the user's `up` and `units` can replace them.
void readAxes(const aiScene& scene, std::string_view format, ImportedModel& model) {
    aiMatrix4x4& root = scene.mRootNode->mTransformation;
    if (format.find("FBX") != std::string_view::npos) {
        readFbxAxes(scene, model);
        root = {};
    } else if (format.starts_with("Collada")) {
        const glm::dmat3 declared(glm::transpose(glm::make_mat4(&root.a1)));
        const double unit = glm::length(declared[0]);
        if (!(unit > 0)) return;
        model.metresPerUnit = unit;
        model.toYUp = declared / unit;
        root = {};
    } else if (format.find("STL") != std::string_view::npos) {
        model.toYUp = kZUpToYUp;  // STL has no up axis, but CAD tools and printers use Z.
    } else if (format.find("3DS") != std::string_view::npos) {
        model.toYUp = kZUpToYUp;
        root = aiMatrix4x4(1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1) * root;
    }
}

[[noreturn]] void refuse(const std::string& file, const std::string& cause) {
    const auto mentions = [&](const char* words) { return cause.find(words) != std::string::npos; };
    if (mentions("bad_alloc")) throw std::bad_alloc();
    if (mentions("GLTF: No scene")) refuseAsEmpty(file);
    throw InputError(file + ": not a readable model: " +
                     (mentions("No suitable reader")
                          ? "it is damaged, or in no known format (glTF, OBJ, FBX, Collada, PLY, "
                            "STL, 3MF, 3DS and more)"
                          : onOneLine(cause)));
}

}  // namespace

void importWithAssimp(const fs::path& path, const std::string& extension, std::string bytes,
                      const ReaderGuard& guard, ImportedModel& model) {
    const std::string file = path.string();
    const fs::path absolute = fs::absolute(path);
    // Assimp chooses its reader by the extension, so a misnamed file is given another name.
    const bool misnamed = lowerCase(path.extension().string()) != extension;
    const std::string alias = absolute.string() + (misnamed ? extension : "");
    if (extension == ".dae" && bytes.empty()) bytes = readFile(path);
    const ColladaRepairs repairs = extension == ".dae" ? repairCollada(bytes) : ColladaRepairs();
    Assimp::Importer importer;
    importer.SetIOHandler(
        new ModelFileSystem(absolute, alias, std::move(bytes), guard, model.files));
    importer.SetProgressHandler(new ProgressForwarder(guard));
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    const aiScene* scene = importer.ReadFile(alias, aiProcess_Triangulate);
    if (scene == nullptr) refuse(file, importer.GetErrorString());
    if (scene->mRootNode == nullptr) refuseAsEmpty(file);

    importMaterials(*scene, path, model);
    const std::string format = metadataOr(*scene, AI_METADATA_SOURCE_FORMAT, aiString()).C_Str();
    readAxes(*scene, format, model);
    const bool isCollada = format.starts_with("Collada");
    const bool isGltfOrCollada = isCollada || format.starts_with("glTF");
    const AssimpConventions conventions{.isFbx = format.find("FBX") != std::string::npos,
                                        .isCollada = isCollada,
                                        .srgbColors = !isGltfOrCollada};
    // In glTF and Collada, vertices are in place only once their joints have moved them.
    model.restsAsBound = !isGltfOrCollada;
    const AssimpNodes nodes(*scene, file, model);
    importMeshes(*scene, nodes, conventions, repairs, file, model);
    importClips(*scene, nodes, file, model);
    finishCollada(*scene, nodes, repairs, model);
    importLightsAndCameras(*scene, nodes, conventions, file, model);
}

}  // namespace midsummer
