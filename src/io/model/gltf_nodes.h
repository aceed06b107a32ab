#pragma once

#include "io/model/gltf_document.h"

namespace midsummer::gltf {

/// Where one of the model's nodes comes from, and where it stands with no clip playing.
struct PlacedNode {
    int source = 0;  ///< Its number in the file.
    glm::dmat4 toWorld{1};
    bool drawn = false;  ///< It is in the scene, and visible.
    size_t depth = 0;
};

struct NodeTree {
    std::vector<PlacedNode> placed;  ///< In the order of ImportedModel::nodes.
    /// The model's nodes for each of the file's. A node has several if it has several parents,
    /// which glTF forbids but some exporters write.
    std::vector<std::vector<uint32_t>> copies;
};

/// Fills the model's nodes. Those outside the scene are kept, since they may be joints.
NodeTree readNodes(const Import& import);

/// Scales, then rotates, then translates. A rotation is a quaternion as x y z w.
glm::dmat4 composeTransform(glm::dvec3 translation, glm::dvec4 rotation, glm::dvec3 scale);

}  // namespace midsummer::gltf
