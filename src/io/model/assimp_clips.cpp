#include <assimp/scene.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "base/utf8.h"
#include "geometry/keyframes.h"
#include "io/files/text_file.h"
#include "io/model/assimp_nodes.h"

namespace midsummer {
namespace {

constexpr double kDefaultTicksPerSecond = 25;  // Assimp's own, for a file that gives none.

void append(const aiVector3D& value, std::vector<float>& values) {
    values.insert(values.end(), {value.x, value.y, value.z});
}

void append(const aiQuaternion& value, std::vector<float>& values) {
    values.insert(values.end(), {value.x, value.y, value.z, value.w});
}

bool isUsable(const Channel& channel) {
    const auto isFinite = [](float number) { return std::isfinite(number); };
    return !channel.times.empty() && std::ranges::all_of(channel.times, isFinite) &&
           std::ranges::all_of(channel.values, isFinite) && std::ranges::is_sorted(channel.times);
}

/// Converts one animation. Assimp gives only linear keys: see collada_curves.h.
class ClipReader {
public:
    ClipReader(const aiAnimation& source, const AssimpNodes& nodes, const aiScene& scene,
               const ImportedModel& model)
        : nodes_(nodes),
          scene_(scene),
          model_(model),
          ticksPerSecond_(source.mTicksPerSecond > 0 ? source.mTicksPerSecond
                                                     : kDefaultTicksPerSecond) {
        // For an FBX take that only morphs and has no stated span, Assimp finds no start, and
        // subtracts the 1e10 ticks from which its search began.
        if (source.mDuration < 0) firstTick_ = -1e10;
        clip.name = utf8OrWestern(source.mName.C_Str());
        for (const aiNodeAnim* track : std::span(source.mChannels, source.mNumChannels))
            read(*track);
        for (const aiMeshMorphAnim* track :
             std::span(source.mMorphMeshChannels, source.mNumMorphMeshChannels))
            read(*track);
    }

    Clip clip;
    std::set<std::string> unused;  ///< The nodes whose tracks could not be used.

private:
    float secondsAt(double tick) const {
        return static_cast<float>((tick - firstTick_) / ticksPerSecond_);
    }

    void add(Channel channel, const std::string& name) {
        if (!isUsable(channel)) {
            unused.insert(name);
        } else if (driven_.emplace(channel.node, channel.property).second) {
            clip.channels.push_back(std::move(channel));
        }
    }

    void read(const aiNodeAnim& track) {
        const std::string name = track.mNodeName.C_Str();
        if (nodes_.named(name).empty()) unused.insert(name);
        for (const uint32_t node : nodes_.named(name)) {
            const auto addKeys = [&](NodeProperty property, const auto* keys, size_t count,
                                     const auto& adjust) {
                Channel channel{node, property, Interpolation::Linear, {}, {}};
                for (const auto& key : std::span(keys, count)) {
                    channel.times.push_back(secondsAt(key.mTime));
                    append(adjust(key.mValue), channel.values);
                }
                if (count > 0) add(std::move(channel), name);
            };
            const aiQuaternion after = cancelPivots(node, name);
            addKeys(NodeProperty::Translation, track.mPositionKeys, track.mNumPositionKeys,
                    std::identity());
            addKeys(NodeProperty::Rotation, track.mRotationKeys, track.mNumRotationKeys,
                    [&](const aiQuaternion& turn) { return turn * after; });
            addKeys(NodeProperty::Scale, track.mScalingKeys, track.mNumScalingKeys,
                    std::identity());
        }
    }

    /// For an FBX node with a pre-rotation, as every Mixamo joint has, Assimp 5.2 makes pivot nodes
    /// but also gives the real node keys that hold its whole transform. So the pivots must do
    /// nothing in this clip. Those keys apply the post-rotation where FBX asks for its inverse,
    /// which the returned rotation corrects.
    aiQuaternion cancelPivots(uint32_t node, const std::string& name) {
        glm::quat correction(1, 0, 0, 0);
        for (const AssimpNodes::Pivot& pivot : nodes_.pivotsOf(node)) {
            add({pivot.node, NodeProperty::Translation, Interpolation::Step, {0}, {0, 0, 0}}, name);
            add({pivot.node, NodeProperty::Rotation, Interpolation::Step, {0}, {0, 0, 0, 1}}, name);
            add({pivot.node, NodeProperty::Scale, Interpolation::Step, {0}, {1, 1, 1}}, name);
            const glm::quat inverse(model_.nodes[pivot.node].rotation);
            if (pivot.step == "PostRotation") correction = inverse * inverse;
        }
        return {correction.w, correction.x, correction.y, correction.z};
    }

    /// A key names only the targets that are keyed at its time, and the others are interpolated.
    Channel readWeights(const aiMeshMorphAnim& track, uint32_t node) const {
        size_t targets = 0;
        const aiNode& owner = *nodes_.all()[node];
        for (const unsigned mesh : std::span(owner.mMeshes, owner.mNumMeshes)) {
            targets = std::max<size_t>(targets, scene_.mMeshes[mesh]->mNumAnimMeshes);
        }
        Channel channel{node, NodeProperty::Weights, Interpolation::Linear, {}, {}};
        std::vector<Channel> curves(targets, channel);
        if (targets == 0) return channel;
        for (const aiMeshMorphKey& key : std::span(track.mKeys, track.mNumKeys)) {
            channel.times.push_back(secondsAt(key.mTime));
            for (unsigned entry = 0; entry < key.mNumValuesAndWeights; ++entry) {
                if (key.mValues[entry] >= targets) continue;
                curves[key.mValues[entry]].times.push_back(channel.times.back());
                curves[key.mValues[entry]].values.push_back(
                    static_cast<float>(key.mWeights[entry]));
            }
        }
        if (!isUsable(channel)) return channel;
        std::vector<double> weight;
        for (const float time : channel.times) {
            for (const Channel& curve : curves) {
                if (!curve.times.empty()) sampleChannel(curve, time, weight);
                channel.values.push_back(curve.times.empty() ? 0 : static_cast<float>(weight[0]));
            }
        }
        return channel;
    }

    void read(const aiMeshMorphAnim& track) {
        std::string name = track.mName.C_Str();
        // FBX tracks end in a star and the number of the node's geometry.
        if (nodes_.named(name).empty()) name = name.substr(0, name.rfind('*'));
        if (nodes_.named(name).empty()) unused.insert(name);
        for (const uint32_t node : nodes_.named(name)) add(readWeights(track, node), name);
    }

    const AssimpNodes& nodes_;
    const aiScene& scene_;
    const ImportedModel& model_;
    double ticksPerSecond_;
    double firstTick_ = 0;
    std::set<std::pair<uint32_t, NodeProperty>> driven_;
};

}  // namespace

void importClips(const aiScene& scene, const AssimpNodes& nodes, const std::string& file,
                 ImportedModel& model) {
    std::set<std::string> unused;
    for (const aiAnimation* source : std::span(scene.mAnimations, scene.mNumAnimations)) {
        ClipReader reader(*source, nodes, scene, model);
        unused.merge(reader.unused);
        if (!reader.clip.channels.empty()) model.clips.push_back(std::move(reader.clip));
    }
    if (unused.empty()) return;
    model.warnings.push_back(fmt::format(
        "{}: the animation of '{}'{} is not used: it has no such node, or its keys are damaged",
        file, onOneLine(*unused.begin()),
        unused.size() > 1 ? fmt::format(" and {} more", unused.size() - 1) : ""));
}

}  // namespace midsummer
