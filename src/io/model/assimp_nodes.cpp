#include "io/model/assimp_nodes.h"

#include <assimp/scene.h>
#include <assimp/version.h>
#include <fmt/format.h>

#include "base/error.h"
#include "io/files/limits.h"

namespace midsummer {
namespace {

Node readNode(const aiNode& source, int parent) {
    aiVector3D scale;
    aiQuaternion rotation;
    aiVector3D translation;
    source.mTransformation.Decompose(scale, rotation, translation);
    return {parent, toGlm(source.mTransformation), toGlm(translation),
            glm::dquat(rotation.w, rotation.x, rotation.y, rotation.z), toGlm(scale)};
}

}  // namespace

bool isAfterAssimp52() {
    return aiGetVersionMajor() > 5 || aiGetVersionMinor() > 2;
}

AssimpNodes::AssimpNodes(const aiScene& scene, const std::string& file, ImportedModel& model)
    : nodes_{scene.mRootNode}, parents_{-1} {
    std::vector<size_t> depths{0};
    for (uint32_t next = 0; next < nodes_.size(); ++next) {
        const size_t depth = depths[next];
        if (depth > kMaxNodeDepth) {
            throw InputError(fmt::format("{}: its nodes are nested too deeply; the limit is {}",
                                         file, kMaxNodeDepth));
        }
        const aiNode& node = *nodes_[next];
        model.nodes.push_back(readNode(node, parents_[next]));
        byName_[node.mName.C_Str()].push_back(next);
        for (const aiNode* child : std::span(node.mChildren, node.mNumChildren)) {
            nodes_.push_back(child);
            parents_.push_back(static_cast<int>(next));
            depths.push_back(depth + 1);
        }
    }
}

std::span<const uint32_t> AssimpNodes::named(const std::string& name) const {
    const auto found = byName_.find(name);
    return found == byName_.end() ? std::span<const uint32_t>() : found->second;
}

std::vector<AssimpNodes::Pivot> AssimpNodes::pivotsOf(uint32_t node) const {
    const std::string prefix = std::string(nodes_[node]->mName.C_Str()) + "_$AssimpFbx$_";
    std::vector<Pivot> pivots;
    for (int above = parents_[node]; above >= 0; above = parents_[above]) {
        const std::string name = nodes_[above]->mName.C_Str();
        if (!name.starts_with(prefix)) break;
        pivots.push_back({static_cast<uint32_t>(above), name.substr(prefix.size())});
    }
    return pivots;
}

}  // namespace midsummer
