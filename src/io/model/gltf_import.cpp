#include "io/model/gltf_import.h"

#include "base/error.h"
#include "base/utf8.h"
#include "io/files/input_file.h"
#include "io/model/assimp_import.h"
#include "io/model/gltf_animation.h"
#include "io/model/gltf_extensions.h"
#include "io/model/gltf_nodes.h"
#include "io/model/gltf_scene.h"
#include "io/model/model_limits.h"

namespace midsummer {

void importGltf(const std::filesystem::path& path, const ReaderGuard& guard, ImportedModel& model) {
    try {
        const std::string bytes = readFile(path);
        const std::optional<gltf::Document> document = gltf::parseDocument(bytes);
        if (!document) {
            const char* extension = bytes.starts_with("glTF") ? ".glb" : ".gltf";
            return importWithAssimp(path, extension, {}, guard, model);
        }
        gltf::Import import{*document, path, guard, model};
        gltf::checkExtensions(import);
        gltf::Buffers buffers(import);
        const gltf::NodeTree tree = gltf::readNodes(import);
        gltf::readScene(import, buffers, tree);
        if (model.instances.empty()) refuseAsEmpty(path.string());
        gltf::readClips(import, buffers, tree);
    } catch (const gltf::Fault& fault) {
        throw InputError(path.string() + ": not a readable model: " + onOneLine(fault.what()));
    }
}

}  // namespace midsummer
