#pragma once

// Keyframe animation of a hierarchy of nodes.

#include <span>

#include "geometry/rig.h"

namespace midsummer {

/// How many numbers one value of the channel has.
size_t widthOf(const Channel& channel);

/// The channel's value at a time, by glTF 2.0, appendix C. It holds its first key before that, and
/// its last one after. A rotation has unit length.
void sampleChannel(const Channel& channel, double time, std::vector<double>& value);

/// Seconds from 0 to the clip's last key.
double durationOf(const Clip& clip);

/// Where a looping clip is at any time, even a negative one.
double loopedTime(const Clip& clip, double time);

/// A rig's nodes at one instant.
struct Posture {
    glm::dmat4 root{1};
    std::vector<glm::dmat4> transforms;       ///< From each node's space to the model's.
    std::vector<std::vector<float>> weights;  ///< Of each node's morph targets.
    bool atRest = true;
    glm::dvec3 origin{0};  ///< Meshes are posed relative to this point.

    /// Node -1 is the root.
    const glm::dmat4& transformOf(int node) const { return node < 0 ? root : transforms[node]; }
};

/// Forward kinematics. `time` is within the clip; with no clip, the rig is at rest.
Posture postureOf(const Rig& rig, const Clip* clip = nullptr, double time = 0);

/// What some clips do to one node.
struct NodeMotion {
    bool animated = false;  ///< Its own transform changes.
    bool moves = false;     ///< That, or an ancestor's.
    bool morphs = false;
};

std::vector<NodeMotion> motionsOf(const Rig& rig, std::span<const Clip> clips);

/// Whether a mesh with this binding changes when its rig's nodes move like that.
bool isMoved(const MeshBinding& binding, const Rig& rig, const std::vector<NodeMotion>& motions);

}  // namespace midsummer
