#include "io/model/rig_checks.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/gtc/type_ptr.hpp>
#include <span>

#include "base/error.h"
#include "geometry/keyframes.h"
#include "io/files/limits.h"

namespace midsummer {
namespace {

bool allFinite(const auto& numbers) {
    return std::ranges::all_of(numbers, [](double number) { return std::isfinite(number); });
}

bool isFinite(glm::vec3 vector) {
    return std::isfinite(vector.x + vector.y + vector.z);
}

class RigChecker {
public:
    RigChecker(const ImportedModel& model, const std::string& file) : model_(model), file_(file) {}

    void require(bool condition, const char* fault) const {
        if (!condition) throw InputError(fmt::format("{}: {}", file_, fault));
    }

    void requireAtMost(size_t count, size_t limit, const char* what) const {
        if (count <= limit) return;
        throw InputError(
            fmt::format("{}: has {} {} or more, but the limit is {}", file_, count, what, limit));
    }

    void requireNode(int64_t node) const {
        require(node < std::ssize(model_.nodes), "it names a node that does not exist");
    }

    void check(const ImportedMesh& mesh) const {
        const size_t corners = 3 - static_cast<size_t>(mesh.primitive);
        require(mesh.indices.size() % corners == 0, "a mesh ends in the middle of a face");
        for (const uint32_t index : mesh.indices) {
            require(index < mesh.vertices.size(), "a face names a vertex that does not exist");
        }
        size_t sources = mesh.extras.size();
        for (const Vertex& vertex : mesh.vertices)
            sources = std::max(sources, size_t{vertex.source} + 1);
        const auto covers = [&](const auto& values, size_t each) {
            require(values.empty() || (each > 0 && values.size() >= sources * each),
                    "an attribute has fewer values than its mesh has vertices");
        };
        covers(mesh.extras, 1);
        covers(mesh.influences, mesh.influencesPerVertex);
        for (const MorphTarget& target : mesh.morphTargets) {
            for (const auto* offsets : {&target.positions, &target.normals, &target.tangents}) {
                covers(*offsets, 1);
            }
            require(std::ranges::all_of(target.positions, isFinite),
                    "a morph target's position is not a finite number");
        }
    }

    void check(const ImportedInstance& instance) const {
        require(instance.mesh < model_.meshes.size(), "a node names a mesh that does not exist");
        requireNode(instance.node);
        require(instance.skin < std::ssize(model_.skins),
                "a node names a skin that does not exist");
        const ImportedMesh& mesh = model_.meshes[instance.mesh];
        if (instance.node >= 0 || instance.skin >= 0) {
            // Posing puts a stray position at the origin, where baking would not notice it.
            const bool bends = !mesh.influences.empty() || !mesh.morphTargets.empty();
            require(!bends || std::ranges::all_of(mesh.vertices, isFinite, &Vertex::position),
                    "a vertex's position is not a finite number");
        }
        if (instance.skin < 0) return;
        const size_t joints = model_.skins[instance.skin].size();
        require(joints > 0, "a skin has no joints");
        for (const Influence& pull : mesh.influences) {
            require(std::isfinite(pull.weight), "a skin's weight is not a finite number");
            require(pull.weight <= 0 || pull.joint < joints,
                    "a vertex names a joint that its skin does not have");
        }
    }

    void check(const Channel& channel) const {
        requireNode(channel.node);
        require(!channel.times.empty(), "an animation has a channel with no keyframes");
        require(allFinite(channel.times) && allFinite(channel.values),
                "an animation's keyframe is not a finite number");
        require(std::ranges::is_sorted(channel.times), "an animation's keyframes go back in time");
        const size_t width = channel.property == NodeProperty::Rotation ? 4 : 3;
        require(channel.property == NodeProperty::Weights || widthOf(channel) == width,
                "an animation's values do not match its keyframes in number");
    }

private:
    const ImportedModel& model_;
    const std::string& file_;
};

}  // namespace

void checkRig(const ImportedModel& model, const std::string& file) {
    const RigChecker checker(model, file);
    for (size_t node = 0; node < model.nodes.size(); ++node) {
        checker.require(model.nodes[node].parent < static_cast<int>(node),
                        "a node comes before its parent");
    }
    for (const std::vector<Joint>& skin : model.skins) {
        checker.requireAtMost(skin.size(), kMaxJoints, "joints in a skin");
        for (const Joint& joint : skin) {
            checker.requireNode(joint.node);
            checker.require(allFinite(std::span(glm::value_ptr(joint.inverseBind), 16)),
                            "a joint's bind matrix is not finite");
        }
    }
    for (const ImportedMesh& mesh : model.meshes) checker.check(mesh);
    for (const ImportedInstance& instance : model.instances) checker.check(instance);
    size_t keyframes = 0;
    for (const Clip& clip : model.clips) {
        for (const Channel& channel : clip.channels) {
            checker.check(channel);
            keyframes += channel.times.size() *
                         (channel.property == NodeProperty::Weights ? widthOf(channel) : 1);
            checker.requireAtMost(keyframes, kMaxKeyframes, "keyframes");
        }
    }
    for (const ModelLight& light : model.lights) checker.requireNode(light.node);
    for (const ModelCamera& camera : model.cameras) checker.requireNode(camera.node);
}

}  // namespace midsummer
