#pragma once

// What moves a model: a hierarchy of nodes, the clips that animate them, skins and morph targets.
// The terms are those of glTF 2.0, sections 3.7 and 3.11.

#include <cstdint>
#include <glm/glm.hpp>
#include <glm/gtc/quaternion.hpp>
#include <memory>
#include <string>
#include <vector>

#include "geometry/model.h"

namespace midsummer {

/// A node comes after its parent in its list.
struct Node {
    int parent = -1;
    glm::dmat4 transform{1};  ///< Into its parent's space, with no clip playing.
    /// The same in parts. A clip replaces those that it animates.
    glm::dvec3 translation{0};
    glm::dquat rotation{1, 0, 0, 0};
    glm::dvec3 scale{1};
    std::vector<float> weights = {};  ///< Of the morph targets of its meshes.

    void serialize(auto& stream) {
        stream(parent, transform, translation, rotation, scale, weights);
    }
};

enum class Interpolation { Step, Linear, Cubic };
enum class NodeProperty { Translation, Rotation, Scale, Weights };

/// The keyframes of one property of one node.
struct Channel {
    uint32_t node = 0;
    NodeProperty property = NodeProperty::Translation;
    Interpolation interpolation = Interpolation::Linear;
    std::vector<float> times;  ///< Seconds; never falling.
    /// For each key 3 numbers, a quaternion as x y z w, or one for each morph target. A cubic key
    /// has three of those: the tangent in, the value and the tangent out.
    std::vector<float> values;

    void serialize(auto& stream) { stream(node, property, interpolation, times, values); }
};

struct Clip {
    std::string name;  ///< It may be empty.
    std::vector<Channel> channels;

    void serialize(auto& stream) { stream(name, channels); }
};

struct Joint {
    uint32_t node = 0;
    glm::dmat4 inverseBind{1};  ///< From the mesh's space to the node's.
};

/// How strongly one joint of a skin pulls one vertex.
struct Influence {
    uint32_t joint = 0;
    float weight = 0;
};

/// Offsets for each Vertex::source. Any of the three may be empty.
struct MorphTarget {
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
    std::vector<glm::vec3> tangents;

    void serialize(auto& stream) { stream(positions, normals, tangents); }
};

/// What bends a mesh, indexed by Vertex::source. Either part may be empty.
struct Deformers {
    std::vector<Influence> influences;  ///< `influencesPerVertex` in a row for each vertex.
    uint32_t influencesPerVertex = 0;
    std::vector<MorphTarget> morphTargets;
};

/// Ties one of a model's meshes to the nodes that move it.
struct MeshBinding {
    size_t mesh = 0;
    int node = -1;
    glm::dmat4 offset{1};  ///< From the mesh's own space to the node's.
    int skin = -1;
    /// These two are in the mesh's own space, and in the order of the model's mesh.
    std::vector<Vertex> vertices = {};
    std::vector<VertexExtras> extras = {};
    std::shared_ptr<const Deformers> deformers = {};  ///< Null if the mesh is rigid.
    bool mirrored = false;     ///< It is mirrored at rest, and its triangles were wound for that.
    bool flatNormals = false;  ///< No two triangles share a vertex, and each gives its own normal.
};

struct Rig {
    glm::dmat4 root{1};  ///< From the file's units, axes and origin to the model's.
    std::vector<Node> nodes;
    std::vector<std::vector<Joint>> skins;
    std::vector<Clip> clips;
    std::vector<MeshBinding> bindings;  ///< Only for the meshes that some clip moves.
    std::vector<ModelLight> lights;     ///< Positions and directions are in their nodes' spaces.
    /// With no clip playing, a skinned mesh follows its own node and not its joints.
    bool restsAsBound = false;
};

}  // namespace midsummer
