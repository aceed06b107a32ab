#include "io/model/gltf_scene.h"

#include <algorithm>
#include <cmath>

#include "io/files/limits.h"
#include "io/model/gltf_animation.h"
#include "io/model/gltf_meshes.h"
#include "io/model/model_limits.h"

namespace midsummer::gltf {
namespace {

/// The accessors of EXT_mesh_gpu_instancing: translation, rotation and scale, each -1 if absent.
std::array<int, 3> instanceAccessors(const tinygltf::Node& node) {
    const Properties attributes =
        Properties(node.extensions, "EXT_mesh_gpu_instancing").object("attributes");
    return {attributes.index("TRANSLATION"), attributes.index("ROTATION"),
            attributes.index("SCALE")};
}

size_t instanceCount(const Document& document, const tinygltf::Node& node) {
    std::optional<size_t> count;
    for (const int index : instanceAccessors(node)) {
        if (index < 0) continue;
        const size_t declared = element(document.root.accessors, index, "accessor").count;
        if (count.value_or(declared) != declared)
            throw Fault("a node's instance attributes differ in length");
        count = declared;
    }
    return count.value_or(1);
}

std::vector<glm::dmat4> instanceTransforms(const Import& import, Buffers& buffers,
                                           const tinygltf::Node& node) {
    const std::array<int, 3> indices = instanceAccessors(node);
    std::array<Accessor, 3> accessors;
    for (size_t part = 0; part < 3; ++part) {
        if (indices[part] >= 0)
            accessors[part] = buffers.accessor(indices[part], part == 1 ? 4 : 3, "instances");
    }
    std::vector<glm::dmat4> transforms(instanceCount(import.document, node));
    for (size_t i = 0; i < transforms.size(); ++i) {
        std::array<glm::vec4, 3> parts{glm::vec4(0), glm::vec4(0, 0, 0, 1), glm::vec4(1)};
        for (size_t part = 0; part < 3; ++part) {
            if (indices[part] >= 0) parts[part] = accessors[part].vector(i);
            if (!std::isfinite(glm::length(glm::dvec4(parts[part]))))
                throw Fault("an instance's transform is not finite");
        }
        transforms[i] = composeTransform(glm::vec3(parts[0]), parts[1], glm::vec3(parts[2]));
    }
    return transforms;
}

/// Sums what the file declares, so that one that is too large is refused before a buffer is read.
class SizeCheck {
public:
    explicit SizeCheck(const Import& import) : import_(import) {}

    void add(const tinygltf::Mesh& mesh, size_t uses) {
        import_.checkLimit(instances_ += uses * mesh.primitives.size(), kMaxInstances,
                           "instances of meshes");
        for (const tinygltf::Primitive& primitive : mesh.primitives) {
            elements_ += uses * declaredElements(import_.document, primitive);
            checkTriangleCount(import_.path.string(), static_cast<double>(elements_));
            const auto positions = primitive.attributes.find("POSITION");
            if (primitive.targets.empty() || positions == primitive.attributes.end()) continue;
            const size_t stored =
                element(import_.document.root.accessors, positions->second, "accessor").count;
            const size_t corners = 3 * declaredElements(import_.document, primitive);
            const size_t offsets = std::min(stored, corners) * primitive.targets.size();
            import_.checkLimit(morphOffsets_ += uses * offsets, kMaxMorphOffsets,
                               "vertices in its morph targets");
            // A sparse target takes almost no room in the file.
            import_.allowExpansion(3 * offsets * sizeof(glm::vec3));
        }
    }

    size_t elements() const { return elements_; }

private:
    const Import& import_;
    size_t instances_ = 0;
    size_t elements_ = 0;
    size_t morphOffsets_ = 0;
};

double meanScale(const glm::dmat4& transform) {
    const glm::dmat3 axes(transform);
    return (glm::length(axes[0]) + glm::length(axes[1]) + glm::length(axes[2])) / 3;
}

void addLight(const Import& import, const tinygltf::Node& owner, int node) {
    const Properties reference(owner.extensions, "KHR_lights_punctual");
    if (!reference) return;
    const tinygltf::Light& source =
        element(import.document.root.lights, reference.index("light"), "light");
    ModelLight light;
    light.name = source.name.empty() ? owner.name : source.name;
    light.node = node;
    if (source.type == "spot") {
        light.type = ModelLightType::Spot;
        const double outer = std::clamp(glm::degrees(source.spot.outerConeAngle), 0.0, 90.0);
        light.outerAngle = static_cast<float>(outer);
        light.innerAngle =
            static_cast<float>(std::clamp(glm::degrees(source.spot.innerConeAngle), 0.0, outer));
    } else if (source.type == "directional") {
        light.type = ModelLightType::Directional;
    } else if (source.type != "point") {
        return import.warn("drawn without a light of the unknown type " + source.type);
    }
    constexpr double kMaxIntensity = 1e12;
    const std::vector<double>& color = source.color;
    if (!color.empty() && color.size() != 3) throw Fault("a light's color is not 3 numbers");
    const glm::dvec3 tint =
        color.empty() ? glm::dvec3(1) : glm::dvec3(color[0], color[1], color[2]);
    light.intensity = glm::clamp(tint * source.intensity, 0.0, kMaxIntensity);
    light.range = static_cast<float>(std::max(source.range, 0.0));
    import.model.lights.push_back(std::move(light));
}

void addCamera(const Import& import, const tinygltf::Node& owner, int node) {
    if (owner.camera < 0) return;
    const tinygltf::Camera& source = element(import.document.root.cameras, owner.camera, "camera");
    ModelCamera camera;
    camera.name = source.name.empty() ? owner.name : source.name;
    camera.node = node;
    const bool orthographic = source.type == "orthographic";
    if (orthographic) {
        camera.orthographicHeight = static_cast<float>(2 * std::abs(source.orthographic.ymag));
    } else {
        camera.fov = static_cast<float>(glm::degrees(source.perspective.yfov));
    }
    if (orthographic ? camera.orthographicHeight == 0 : camera.fov <= 0 || camera.fov >= 180) {
        return import.warn(
            fmt::format("camera {} is left out: its field of view is impossible", owner.camera));
    }
    import.model.cameras.push_back(std::move(camera));
}

class InstanceReader {
public:
    InstanceReader(const Import& import, Buffers& buffers, const NodeTree& tree)
        : import_(import), buffers_(buffers), tree_(tree), meshes_(import, buffers) {}

    /// `node` is the model's node for `owner`, or -1.
    void add(const tinygltf::Node& owner, int node) {
        ImportedModel& model = import_.model;
        const int skin = skinOf(owner);
        glm::dmat4 toWorld = node < 0 ? glm::dmat4(1) : tree_.placed[node].toWorld;
        if (skin >= 0) {
            const Joint& first = model.skins[skin].front();
            toWorld = tree_.placed[first.node].toWorld * first.inverseBind;
        }
        for (const glm::dmat4& transform : instanceTransforms(import_, buffers_, owner)) {
            for (const auto& primitive : import_.document.root.meshes[owner.mesh].primitives) {
                const auto index =
                    meshes_.add(primitive, skin >= 0, meanScale(toWorld * transform));
                if (!index) continue;
                const ImportedMesh& mesh = model.meshes[*index];
                model.instances.push_back(
                    {*index, transform, node, mesh.influences.empty() ? -1 : skin});
                // Compressed data may hold more than its accessors declare.
                elements_ += mesh.indices.size() / (3 - static_cast<size_t>(mesh.primitive));
                checkTriangleCount(file_, static_cast<double>(elements_));
            }
        }
    }

    size_t elements() const { return elements_; }

private:
    int skinOf(const tinygltf::Node& owner) {
        if (owner.skin < 0) return -1;
        auto& skins = import_.model.skins;
        const auto [entry, isNew] = skins_.try_emplace(owner.skin, static_cast<int>(skins.size()));
        if (isNew) skins.push_back(readSkin(import_, buffers_, tree_, owner.skin));
        return entry->second;
    }

    const Import& import_;
    Buffers& buffers_;
    const NodeTree& tree_;
    MeshReader meshes_;
    std::string file_ = import_.path.string();
    std::map<int, int> skins_;
    size_t elements_ = 0;
};

}  // namespace

void readScene(const Import& import, Buffers& buffers, const NodeTree& tree) {
    const tinygltf::Model& root = import.document.root;
    for (const Properties& variant :
         Properties(root.extensions, "KHR_materials_variants").objects("variants")) {
        import.model.variants.push_back(variant.text("name"));
    }
    // A file with no nodes is a library of meshes, and all of them are shown.
    const size_t looseMeshes = root.nodes.empty() ? root.meshes.size() : 0;

    SizeCheck size(import);
    for (size_t mesh = 0; mesh < looseMeshes; ++mesh) size.add(root.meshes[mesh], 1);
    for (const PlacedNode& placed : tree.placed) {
        const tinygltf::Node& node = root.nodes[placed.source];
        if (node.mesh >= 0) size.add(root.meshes[node.mesh], instanceCount(import.document, node));
    }
    import.model.isLarge |= size.elements() >= kManyTriangles;

    InstanceReader instances(import, buffers, tree);
    for (size_t mesh = 0; mesh < looseMeshes; ++mesh) {
        tinygltf::Node node;
        node.mesh = static_cast<int>(mesh);
        instances.add(node, -1);
    }
    float reported = 0;
    for (int index = 0; index < std::ssize(tree.placed); ++index) {
        if (!tree.placed[index].drawn) continue;
        const tinygltf::Node& node = root.nodes[tree.placed[index].source];
        if (node.mesh >= 0) instances.add(node, index);
        addLight(import, node, index);
        addCamera(import, node, index);
        const float done =
            static_cast<float>(instances.elements()) / static_cast<float>(size.elements() + 1);
        if (done >= reported + 0.01F) import.guard.report(std::min(reported = done, 1.0F));
    }
}

}  // namespace midsummer::gltf
