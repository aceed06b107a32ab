#include "io/model/baking.h"

#include <fmt/format.h>

#include <algorithm>
#include <glm/gtc/matrix_transform.hpp>

#include "base/error.h"
#include "base/name_lists.h"
#include "geometry/deformation.h"
#include "geometry/mesh_sides.h"
#include "geometry/mesh_topology.h"
#include "geometry/pose.h"
#include "io/model/instances.h"
#include "io/model/rig_checks.h"

namespace midsummer {
namespace {

constexpr double kFarRadii = 100;  // A model this many of its radii from the origin is far.

double metresPerUnit(const ImportedModel& imported, const ModelImport& options) {
    const std::array<double, 6> metres{imported.metresPerUnit, 1, 0.01, 0.001, 0.0254, 0.3048};
    return metres.at(static_cast<size_t>(options.units));  // In the order of Units.
}

/// The transform from the file's axes and units to the scene's.
glm::dmat4 conversionFor(const ImportedModel& imported, const ModelImport& options) {
    const std::array<glm::dmat3, 4> rotations{
        // In the order of UpAxis.
        imported.toYUp, glm::dmat3(0, 1, 0, -1, 0, 0, 0, 0, 1), glm::dmat3(1), kZUpToYUp};
    return glm::dmat4(rotations.at(static_cast<size_t>(options.up)) *
                      metresPerUnit(imported, options));
}

/// The centre of the bottom of the model's bounds if that is far from the origin, and otherwise
/// zero.
glm::dvec3 recentringOffset(const ImportedModel& imported, const glm::dmat4& conversion) {
    glm::dvec3 low(std::numeric_limits<double>::max());
    glm::dvec3 high = -low;
    for (const ImportedInstance& instance : imported.instances) {
        const glm::dmat4 transform = conversion * instance.transform;
        for (const Vertex& vertex : imported.meshes[instance.mesh].vertices) {
            const glm::dvec3 position(transform * glm::dvec4(vertex.position, 1));
            low = glm::min(low, position);
            high = glm::max(high, position);
        }
    }
    if (low == high) return glm::dvec3(0);  // It has no size to be far by.
    const glm::dvec3 base((low.x + high.x) / 2, low.y, (low.z + high.z) / 2);
    return glm::length(base) > kFarRadii * glm::distance(low, high) / 2 ? base : glm::dvec3(0);
}

void chooseVariant(ImportedModel& imported, const std::vector<std::string>& names,
                   const std::string& wanted, const std::string& file) {
    if (wanted.empty()) return;
    const auto variant = findNameOrNumber(names, wanted);
    if (!variant) {
        throw InputError(
            fmt::format("{}: unknown variant '{}'; {}", file, wanted, whatItHas(names)));
    }
    for (ImportedMesh& mesh : imported.meshes) {
        if (*variant < mesh.variantMaterials.size())
            mesh.material = mesh.variantMaterials[*variant];
    }
}

/// Takes the skin's weights and the morph targets out of a mesh. Null if it has neither.
std::shared_ptr<const Deformers> takeDeformers(ImportedMesh& mesh) {
    if (mesh.influences.empty() && mesh.morphTargets.empty()) return nullptr;
    return std::make_shared<const Deformers>(Deformers{
        std::move(mesh.influences), mesh.influencesPerVertex, std::move(mesh.morphTargets)});
}

/// Applies a skin and morph targets at rest, and points `instance` at the result. That is relative
/// to one of its joints, so that floats suffice far from the origin.
void deformAtRest(MeshBinding binding, const Rig& rig, Posture& rest, ImportedInstance& instance,
                  ImportedModel& imported) {
    const int anchor = binding.skin < 0 || rig.restsAsBound
                           ? binding.node
                           : static_cast<int>(rig.skins[binding.skin].front().node);
    rest.origin = rest.transformOf(anchor)[3];

    ImportedMesh result = imported.meshes[instance.mesh];
    binding.vertices = std::move(result.vertices);
    binding.extras = std::move(result.extras);
    binding.mirrored = isMirrored(binding, rig, rest);
    Mesh mesh;
    deform(binding, rig, rest, mesh);
    result.vertices = std::move(mesh.vertices);
    result.extras = std::move(mesh.extras);
    if (binding.mirrored && result.primitive == Primitive::Triangles)
        reverseWinding(result.indices);
    instance = {imported.meshes.size(), glm::translate(glm::dmat4(1), rest.origin)};
    imported.meshes.push_back(std::move(result));
}

/// Gives each instance its whole transform at rest, so that it needs no node or skin. An instance
/// that a clip moves also gets a binding, whose `mesh` is the instance's index.
void flattenInstances(ImportedModel& imported, const std::vector<NodeMotion>& motions, Rig& rig) {
    std::vector<std::shared_ptr<const Deformers>> deformers;
    deformers.reserve(imported.meshes.size());
    for (ImportedMesh& mesh : imported.meshes) deformers.push_back(takeDeformers(mesh));
    Posture rest = postureOf(rig);
    for (size_t index = 0; index < imported.instances.size(); ++index) {
        ImportedInstance& instance = imported.instances[index];
        MeshBinding binding{index, instance.node, instance.transform, instance.skin};
        binding.deformers = deformers[instance.mesh];
        if (!binding.deformers || binding.deformers->influences.empty()) binding.skin = -1;
        if (isMoved(binding, rig, motions)) {
            MeshBinding& kept = rig.bindings.emplace_back(binding);
            kept.vertices = imported.meshes[instance.mesh].vertices;
            kept.extras = imported.meshes[instance.mesh].extras;
        }
        if (binding.deformers) {
            deformAtRest(binding, rig, rest, instance, imported);
        } else if (instance.node >= 0) {
            instance.transform = rest.transformOf(instance.node) * instance.transform;
        }
    }
}

Mesh bakedMesh(ImportedMesh source, const glm::dmat4& transform, const std::string& file) {
    transformMesh(source, transform, file);
    Mesh mesh;
    mesh.material = source.material;
    mesh.primitive = source.primitive;
    mesh.vertices = std::move(source.vertices);
    mesh.indices = std::move(source.indices);
    mesh.extras = std::move(source.extras);
    mesh.levels = {{.indexCount = static_cast<uint32_t>(mesh.indices.size())}};
    for (Vertex& vertex : mesh.vertices) {
        mesh.bounds.add(vertex.position);
        if (mesh.extras.empty()) vertex.source = 0;
    }
    return mesh;
}

/// Makes one mesh for each instance that can be seen, and points the bindings at those.
std::vector<Mesh> bakeInstances(ImportedModel& imported, Rig& rig, const std::string& file) {
    std::vector<size_t> uses(imported.meshes.size());
    for (const ImportedInstance& instance : imported.instances) ++uses[instance.mesh];
    std::vector<Mesh> meshes;
    auto binding = rig.bindings.begin();
    for (size_t index = 0; index < imported.instances.size(); ++index) {
        const ImportedInstance& instance = imported.instances[index];
        ImportedMesh& source = imported.meshes[instance.mesh];
        Mesh mesh = bakedMesh(--uses[instance.mesh] == 0 ? std::move(source) : ImportedMesh(source),
                              rig.root * instance.transform, file);
        // What has no area at rest may grow when a clip plays.
        const bool moves = binding != rig.bindings.end() && binding->mesh == index;
        if (moves) (binding++)->mesh = meshes.size();
        if (moves || mesh.primitive != Primitive::Triangles || hasArea(mesh)) {
            meshes.push_back(std::move(mesh));
        }
    }
    return meshes;
}

/// As glTF asks, the scale of a node changes neither a light's reach nor what a camera sees. The
/// file's unit does, so that the model looks the same in any unit.
void bakeLightsAndCameras(const ImportedModel& imported, float unit, Rig& rig, Model& model) {
    const Posture rest = postureOf(rig);
    rig.lights = imported.lights;
    for (ModelLight& light : rig.lights) {
        light.range *= unit;
        if (light.type != ModelLightType::Directional) light.intensity *= unit * unit;
        model.lights.push_back(placedLight(light, rest.transformOf(light.node)));
    }
    for (ModelCamera camera : imported.cameras) {
        const glm::dmat4& transform = rest.transformOf(camera.node);
        const auto turn = [&](glm::vec3& direction) {
            const glm::vec3 turned = glm::normalize(glm::dmat3(transform) * glm::dvec3(direction));
            if (std::isfinite(turned.x + turned.y + turned.z)) direction = turned;
        };
        camera.position = transform * glm::dvec4(camera.position, 1);
        turn(camera.forward);
        turn(camera.up);
        camera.orthographicHeight *= unit;
        model.cameras.push_back(std::move(camera));
    }
}

}  // namespace

Rig bakeModel(ImportedModel& imported, const ModelImport& options, const std::string& file,
              Model& model) {
    checkRig(imported, file);
    model.variants = usableNames(imported.variants, "variant");
    chooseVariant(imported, model.variants, options.variant, file);

    Rig rig;
    rig.nodes = std::move(imported.nodes);
    rig.skins = std::move(imported.skins);
    rig.clips = std::move(imported.clips);
    rig.restsAsBound = imported.restsAsBound;
    for (const Clip& clip : rig.clips) model.clips.push_back(clip.name);
    model.clips = usableNames(model.clips, "clip", {"none"});

    const std::vector<NodeMotion> motions = motionsOf(rig, rig.clips);
    dropUnusedVertices(imported);
    mergeInstances(imported, rig.nodes, motions, file);
    flattenInstances(imported, motions, rig);

    rig.root = conversionFor(imported, options);
    if (options.recentre) rig.root[3] = glm::dvec4(-recentringOffset(imported, rig.root), 1);
    model.meshes = bakeInstances(imported, rig, file);
    bakeLightsAndCameras(imported, static_cast<float>(metresPerUnit(imported, options)), rig,
                         model);
    return rig;
}

}  // namespace midsummer
