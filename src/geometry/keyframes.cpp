#include "geometry/keyframes.h"

#include <algorithm>
#include <cmath>

namespace midsummer {
namespace {

glm::dquat unitQuaternion(const auto* xyzw) {
    const glm::dquat rotation(xyzw[3], xyzw[0], xyzw[1], xyzw[2]);
    return glm::normalize(rotation);  // Zero becomes the identity.
}

glm::dmat4 compose(const Node& node) {
    glm::dmat4 transform = glm::mat4_cast(node.rotation);
    for (int axis = 0; axis < 3; ++axis) transform[axis] *= node.scale[axis];
    transform[3] = glm::dvec4(node.translation, 1);
    return transform;
}

void play(const Clip& clip, double time, std::vector<Node>& nodes) {
    std::vector<double> value;
    for (const Channel& channel : clip.channels) {
        sampleChannel(channel, time, value);
        Node& node = nodes[channel.node];
        switch (channel.property) {
            case NodeProperty::Translation:
                node.translation = {value[0], value[1], value[2]};
                break;
            case NodeProperty::Rotation:
                node.rotation = unitQuaternion(value.data());
                break;
            case NodeProperty::Scale:
                node.scale = {value[0], value[1], value[2]};
                break;
            case NodeProperty::Weights:
                node.weights.resize(value.size());
                std::ranges::transform(value, node.weights.begin(),
                                       [](double weight) { return static_cast<float>(weight); });
                continue;
        }
        node.transform = compose(node);
    }
}

}  // namespace

size_t widthOf(const Channel& channel) {
    const size_t valuesPerKey = channel.interpolation == Interpolation::Cubic ? 3 : 1;
    return channel.values.size() / (channel.times.size() * valuesPerKey);
}

void sampleChannel(const Channel& channel, double time, std::vector<double>& value) {
    const std::vector<float>& times = channel.times;
    const size_t width = widthOf(channel);
    const bool cubic = channel.interpolation == Interpolation::Cubic;
    const auto valueAt = [&](size_t key) {
        return channel.values.data() + (cubic ? 3 * key + 1 : key) * width;
    };

    // Keys' times are floats, so a step at 0.1 s is reached only if the time is rounded likewise.
    const auto passed = static_cast<size_t>(
        std::ranges::upper_bound(times, static_cast<float>(time)) - times.begin());
    const size_t key = std::max<size_t>(passed, 1) - 1;
    const float* from = valueAt(key);
    value.assign(from, from + width);
    const bool isRotation = channel.property == NodeProperty::Rotation;
    const auto store = [&value](const glm::dquat& q) { value = {q.x, q.y, q.z, q.w}; };

    if (passed > 0 && passed < times.size() && channel.interpolation != Interpolation::Step) {
        const float* to = valueAt(key + 1);
        const double span = double{times[key + 1]} - times[key];
        const double t = std::clamp((time - times[key]) / span, 0.0, 1.0);
        if (cubic) {
            // A cubic Hermite spline, whose tangents are for each second.
            const float* tangentOut = from + width;
            const float* tangentIn = to - width;
            const double s = 1 - t;
            for (size_t i = 0; i < width; ++i) {
                value[i] = s * s * ((1 + 2 * t) * from[i] + t * span * tangentOut[i]) +
                           t * t * ((1 + 2 * s) * to[i] - s * span * tangentIn[i]);
            }
        } else if (isRotation) {
            store(glm::slerp(unitQuaternion(from), unitQuaternion(to), t));  // The short way round.
        } else {
            for (size_t i = 0; i < width; ++i) value[i] += t * (to[i] - value[i]);
        }
    }
    if (isRotation) store(unitQuaternion(value.data()));
}

double durationOf(const Clip& clip) {
    float last = 0;
    for (const Channel& channel : clip.channels) last = std::max(last, channel.times.back());
    return last;
}

double loopedTime(const Clip& clip, double time) {
    const double duration = durationOf(clip);
    if (duration == 0) return 0;
    const double within = std::fmod(time, duration);
    return within < 0 ? within + duration : within;
}

Posture postureOf(const Rig& rig, const Clip* clip, double time) {
    std::vector<Node> nodes = rig.nodes;
    if (clip != nullptr) play(*clip, time, nodes);
    Posture posture{rig.root, {}, {}, clip == nullptr};
    posture.transforms.reserve(nodes.size());
    posture.weights.reserve(nodes.size());
    for (Node& node : nodes) {
        posture.transforms.push_back(posture.transformOf(node.parent) * node.transform);
        posture.weights.push_back(std::move(node.weights));
    }
    return posture;
}

std::vector<NodeMotion> motionsOf(const Rig& rig, std::span<const Clip> clips) {
    std::vector<NodeMotion> motions(rig.nodes.size());
    for (const Clip& clip : clips) {
        for (const Channel& channel : clip.channels) {
            NodeMotion& motion = motions[channel.node];
            (channel.property == NodeProperty::Weights ? motion.morphs : motion.animated) = true;
        }
    }
    for (size_t node = 0; node < motions.size(); ++node) {
        const int parent = rig.nodes[node].parent;
        motions[node].moves = motions[node].animated || (parent >= 0 && motions[parent].moves);
    }
    return motions;
}

bool isMoved(const MeshBinding& binding, const Rig& rig, const std::vector<NodeMotion>& motions) {
    if (binding.node >= 0) {
        const NodeMotion& own = motions[binding.node];
        const bool hasTargets = binding.deformers && !binding.deformers->morphTargets.empty();
        if (own.moves || (own.morphs && hasTargets)) return true;
    }
    if (binding.skin < 0 || rig.clips.empty()) return false;
    return rig.restsAsBound ||
           std::ranges::any_of(rig.skins[binding.skin],
                               [&](const Joint& joint) { return motions[joint.node].moves; });
}

}  // namespace midsummer
