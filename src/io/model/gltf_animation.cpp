#include "io/model/gltf_animation.h"

#include "io/files/limits.h"

namespace midsummer::gltf {
namespace {

/// Every component of the first `count` elements.
std::vector<float> numbersOf(const Accessor& accessor, size_t count) {
    std::vector<float> numbers;
    numbers.reserve(count * accessor.components);
    for (size_t i = 0; i < count; ++i) {
        for (size_t component = 0; component < accessor.components; ++component) {
            numbers.push_back(accessor.number(i, component));
        }
    }
    return numbers;
}

std::optional<NodeProperty> propertyOf(const std::string& path) {
    if (path == "translation") return NodeProperty::Translation;
    if (path == "rotation") return NodeProperty::Rotation;
    if (path == "scale") return NodeProperty::Scale;
    if (path == "weights") return NodeProperty::Weights;
    return std::nullopt;
}

Interpolation interpolationOf(const std::string& name) {
    if (name == "STEP") return Interpolation::Step;
    if (name == "LINEAR") return Interpolation::Linear;
    if (name == "CUBICSPLINE") return Interpolation::Cubic;
    throw Fault("an animation has the unknown interpolation {}", name);
}

class ClipReader {
public:
    ClipReader(const Import& import, Buffers& buffers, const NodeTree& tree)
        : import_(import), buffers_(buffers), tree_(tree) {}

    Clip read(const tinygltf::Animation& source) {
        Clip clip{source.name, {}};
        for (const tinygltf::AnimationChannel& channel : source.channels) {
            // Only an extension, which has had its warning, can animate anything but a node.
            if (channel.target_node < 0) continue;
            const std::optional<NodeProperty> property = propertyOf(channel.target_path);
            if (!property) {
                import_.warn("drawn without the animation of the unknown property " +
                             channel.target_path);
                continue;
            }
            const auto& sampler = element(source.samplers, channel.sampler, "animation sampler");
            for (const uint32_t node : element(tree_.copies, channel.target_node, "node")) {
                Channel keys = readChannel(sampler, node, *property);
                if (!keys.times.empty()) clip.channels.push_back(std::move(keys));
            }
        }
        return clip;
    }

private:
    Channel readChannel(const tinygltf::AnimationSampler& sampler, uint32_t node,
                        NodeProperty property) {
        Channel channel{node, property, interpolationOf(sampler.interpolation), {}, {}};
        const bool morphs = property == NodeProperty::Weights;
        const size_t valuesPerKey = morphs ? import_.model.nodes[node].weights.size() : 1;
        if (valuesPerKey == 0) return channel;
        const size_t keys =
            element(import_.document.root.accessors, sampler.input, "accessor").count;
        import_.checkLimit(keys_ += keys * valuesPerKey, kMaxKeyframes, "keyframes");
        const size_t count =
            keys * valuesPerKey * (channel.interpolation == Interpolation::Cubic ? 3 : 1);
        import_.allowExpansion(count * sizeof(glm::vec4));  // Channels may share their accessors.

        const size_t components = morphs ? 1 : property == NodeProperty::Rotation ? 4 : 3;
        const Accessor values = buffers_.accessor(sampler.output, components, "its keyframes");
        if (values.count != count) {
            throw Fault("an animation's {} keyframes need {} values, but accessor {} has {}", keys,
                        count, sampler.output, values.count);
        }
        channel.times = numbersOf(buffers_.accessor(sampler.input, 1, "times"), keys);
        channel.values = numbersOf(values, count);
        return channel;
    }

    const Import& import_;
    Buffers& buffers_;
    const NodeTree& tree_;
    size_t keys_ = 0;
};

}  // namespace

std::vector<Joint> readSkin(const Import& import, Buffers& buffers, const NodeTree& tree,
                            int index) {
    const tinygltf::Skin& source = element(import.document.root.skins, index, "skin");
    if (source.joints.empty()) throw Fault("skin {} has no joints", index);
    import.checkLimit(source.joints.size(), kMaxJoints, "joints in a skin");
    std::vector<Joint> joints;
    joints.reserve(source.joints.size());
    for (const int node : source.joints)
        joints.push_back({element(tree.copies, node, "node").at(0)});
    if (source.inverseBindMatrices < 0) return joints;

    const Accessor matrices =
        buffers.accessor(source.inverseBindMatrices, 16, "inverse bind matrices");
    if (matrices.count < joints.size()) {
        throw Fault("skin {} has {} joints, but {} inverse bind matrices", index, joints.size(),
                    matrices.count);
    }
    const std::vector<float> numbers = numbersOf(matrices, joints.size());
    for (size_t i = 0; i < numbers.size(); ++i) {
        joints[i / 16].inverseBind[static_cast<int>(i / 4 % 4)][static_cast<int>(i % 4)] =
            numbers[i];
    }
    return joints;
}

void readClips(const Import& import, Buffers& buffers, const NodeTree& tree) {
    ClipReader reader(import, buffers, tree);
    for (const tinygltf::Animation& animation : import.document.root.animations) {
        import.model.clips.push_back(reader.read(animation));
    }
}

}  // namespace midsummer::gltf
