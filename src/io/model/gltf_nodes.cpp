#include "io/model/gltf_nodes.h"

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>

#include "io/files/limits.h"

namespace midsummer::gltf {
namespace {

glm::dquat unitQuaternion(glm::dvec4 xyzw) {
    return glm::normalize(glm::dquat(xyzw.w, xyzw.x, xyzw.y, xyzw.z));
}

template <typename Value>
Value valueOr(const std::vector<double>& numbers, Value fallback, std::string_view name, int node) {
    constexpr size_t kCount = sizeof(Value) / sizeof(double);
    if (!numbers.empty() && numbers.size() != kCount) {
        throw Fault("nodes[{}].{} has {} numbers, not {}", node, name, numbers.size(), kCount);
    }
    std::ranges::copy(numbers, glm::value_ptr(fallback));
    return fallback;
}

/// A node with a matrix may not be animated, but if it is, the clip starts from these parts.
void splitTransform(Node& node) {
    glm::dmat3 axes(node.transform);
    node.translation = node.transform[3];
    node.scale = {glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2])};
    const double volume = glm::determinant(axes);
    if (volume == 0) return;
    if (volume < 0) node.scale.x = -node.scale.x;
    for (int axis = 0; axis < 3; ++axis) axes[axis] /= node.scale[axis];
    node.rotation = glm::normalize(glm::quat_cast(axes));
}

std::vector<float> morphWeights(const Import& import, const tinygltf::Node& source) {
    if (source.mesh < 0) return {};
    const tinygltf::Mesh& mesh = element(import.document.root.meshes, source.mesh, "mesh");
    size_t targets = 0;
    for (const auto& primitive : mesh.primitives)
        targets = std::max(targets, primitive.targets.size());
    import.checkLimit(targets, kMaxMorphTargets, "morph targets in a mesh");
    const std::vector<double>& given = source.weights.empty() ? mesh.weights : source.weights;
    std::vector<float> weights(targets);
    for (size_t i = 0; i < std::min(targets, given.size()); ++i)
        weights[i] = static_cast<float>(given[i]);
    return weights;
}

Node readNode(const Import& import, int index) {
    const tinygltf::Node& source = element(import.document.root.nodes, index, "node");
    Node node;
    node.weights = morphWeights(import, source);
    if (!source.matrix.empty()) {
        node.transform = valueOr(source.matrix, node.transform, "matrix", index);
        splitTransform(node);
        return node;
    }
    const glm::dvec4 rotation = valueOr(source.rotation, glm::dvec4(0, 0, 0, 1), "rotation", index);
    node.translation = valueOr(source.translation, node.translation, "translation", index);
    node.rotation = unitQuaternion(rotation);
    node.scale = valueOr(source.scale, node.scale, "scale", index);
    node.transform = composeTransform(node.translation, rotation, node.scale);
    return node;
}

void addNode(const Import& import, int index, int parent, bool inScene, NodeTree& tree) {
    std::vector<Node>& nodes = import.model.nodes;
    Node node = readNode(import, index);
    node.parent = parent;
    for (int above = parent; above >= 0 && !tree.copies[index].empty();
         above = nodes[above].parent) {
        if (tree.placed[above].source == index)
            throw Fault("its nodes form a cycle: node {} is its own ancestor", index);
    }
    PlacedNode placed{index, node.transform, inScene};
    if (parent >= 0) {
        const PlacedNode& above = tree.placed[parent];
        placed = {index, above.toWorld * node.transform, above.drawn, above.depth + 1};
    }
    if (placed.depth > kMaxNodeDepth) {
        throw InputError(fmt::format("{}: its nodes are nested too deeply; the limit is {}",
                                     import.path.string(), kMaxNodeDepth));
    }
    if (!std::isfinite(glm::determinant(placed.toWorld)))
        throw Fault("node {}'s transform is not finite", index);
    const Properties visibility(import.document.root.nodes[index].extensions,
                                "KHR_node_visibility");
    placed.drawn = placed.drawn && visibility.flag("visible", true);

    import.checkLimit(nodes.size() + 1, kMaxInstances, "nodes");
    tree.copies[index].push_back(static_cast<uint32_t>(nodes.size()));
    tree.placed.push_back(placed);
    nodes.push_back(std::move(node));
}

/// Breadth first, so that each node comes after its parent.
void addTrees(const Import& import, const std::vector<int>& roots, bool inScene, NodeTree& tree) {
    size_t next = tree.placed.size();
    for (const int root : roots) addNode(import, root, -1, inScene, tree);
    for (; next < tree.placed.size(); ++next) {
        for (const int child : import.document.root.nodes[tree.placed[next].source].children) {
            addNode(import, child, static_cast<int>(next), inScene, tree);
        }
    }
}

}  // namespace

glm::dmat4 composeTransform(glm::dvec3 translation, glm::dvec4 rotation, glm::dvec3 scale) {
    glm::dmat4 transform = glm::mat4_cast(unitQuaternion(rotation));
    for (int axis = 0; axis < 3; ++axis) transform[axis] *= scale[axis];
    transform[3] = glm::dvec4(translation, 1);
    return transform;
}

NodeTree readNodes(const Import& import) {
    const tinygltf::Model& root = import.document.root;
    NodeTree tree;
    tree.copies.resize(root.nodes.size());
    if (!root.scenes.empty() || root.defaultScene > 0) {
        const int scene = std::max(root.defaultScene, 0);
        addTrees(import, element(root.scenes, scene, "scene").nodes, true, tree);
        if (root.scenes.size() > 1) {
            import.warn(fmt::format("has {} scenes, and only scene {} is drawn", root.scenes.size(),
                                    scene));
        }
    }
    std::vector<bool> isChild(root.nodes.size());
    for (const tinygltf::Node& node : root.nodes) {
        for (const int child : node.children) {
            element(root.nodes, child, "node");
            isChild[child] = true;
        }
    }
    // A file with no scene is a library of nodes, and all of them are shown. What is left after
    // the roots hangs from a cycle, which walking it reports.
    for (const bool children : {false, true}) {
        std::vector<int> others;
        for (int node = 0; node < std::ssize(root.nodes); ++node) {
            if (isChild[node] == children && tree.copies[node].empty()) others.push_back(node);
        }
        addTrees(import, others, root.scenes.empty(), tree);
    }
    return tree;
}

}  // namespace midsummer::gltf
