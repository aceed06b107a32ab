#include "io/model/mesh_finishing.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <atomic>

#include "geometry/deformation.h"
#include "geometry/lod.h"
#include "geometry/mesh_topology.h"
#include "geometry/point_size.h"

namespace midsummer {
namespace {

double largestScale(const glm::dmat4& transform) {
    const glm::dmat3 axes(transform);
    return std::max({glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2])});
}

/// What all the clips together can do to the size of a node.
struct Growth {
    double scale = 0;    ///< The largest, from the node's space to the model's.
    bool flips = false;  ///< It is mirrored at some times and not at others.
};

std::vector<Growth> growthsOf(const Rig& rig) {
    std::vector<Growth> growths(rig.nodes.size());
    for (const Clip& clip : rig.clips) {
        for (const Channel& channel : clip.channels) {
            if (channel.property != NodeProperty::Scale) continue;
            Growth& growth = growths[channel.node];
            const bool mirrored = glm::determinant(rig.nodes[channel.node].transform) < 0;
            std::vector<double> scale;
            for (const float time : channel.times) {
                sampleChannel(channel, time, scale);
                for (const double factor : scale)
                    growth.scale = std::max(growth.scale, std::abs(factor));
                const double volume = scale[0] * scale[1] * scale[2];
                growth.flips = growth.flips || (mirrored ? volume > 0 : volume < 0);
            }
        }
    }
    for (size_t index = 0; index < growths.size(); ++index) {
        const Node& node = rig.nodes[index];
        const Growth above =
            node.parent < 0 ? Growth{largestScale(rig.root)} : growths[node.parent];
        Growth& growth = growths[index];
        growth = {above.scale * std::max(growth.scale, largestScale(node.transform)),
                  above.flips || growth.flips};
    }
    return growths;
}

Growth growthOf(const MeshBinding& binding, const Rig& rig, const std::vector<Growth>& growths) {
    Growth growth;
    const auto include = [&](const Growth& node, const glm::dmat4& offset) {
        growth = {std::max(growth.scale, node.scale * largestScale(offset)),
                  growth.flips || node.flips};
    };
    if (binding.skin < 0) {
        include(growths[binding.node], binding.offset);
        return growth;
    }
    for (const Joint& joint : rig.skins[binding.skin])
        include(growths[joint.node], joint.inverseBind);
    return growth;
}

void addNormalsAndLods(Mesh& mesh, const Material& material, bool isGltf, bool bends,
                       const std::function<void()>& onStep) {
    if (mesh.primitive != Primitive::Triangles) return;
    // glTF asks for flat normals. An unlit scan does not show them, and would triple in size.
    makeMissingNormals(mesh, isGltf && !material.unlit);
    mergeEqualVertices(mesh);
    onStep();
    // Only opaque meshes get levels of detail. Simplifying would remove the alpha-tested quads of
    // foliage, and blended triangles must stay in the file's order.
    if (material.alphaMode == AlphaMode::Opaque) addLodLevels(mesh, onStep, bends);
}

/// A mesh that moves is finished in its own space, since at rest it may be shrunk to nothing.
void moveToOwnSpace(MeshBinding& binding, Mesh& mesh) {
    mesh.vertices = std::move(binding.vertices);
    mesh.bounds = {};
    for (Vertex& vertex : mesh.vertices) {
        vertex.position += 0.0F;  // Turns -0 into 0, for welding.
        const glm::vec3 normal = glm::normalize(vertex.normal);
        vertex.normal = std::isfinite(normal.x + normal.y + normal.z) ? normal : glm::vec3(0);
        mesh.bounds.add(vertex.position);
    }
}

/// glTF asks for flat normals where a mesh has none. In other formats a skin turns smooth ones
/// well enough, but morph targets cannot.
bool needsFlatNormals(const MeshBinding& binding, const Mesh& mesh, bool isGltf) {
    return mesh.primitive == Primitive::Triangles && binding.deformers &&
           (isGltf || !binding.deformers->morphTargets.empty()) &&
           std::ranges::all_of(mesh.vertices,
                               [](const Vertex& vertex) { return vertex.normal == glm::vec3(0); });
}

}  // namespace

void finishMeshes(Model& model, Rig& rig, bool isGltf, const std::function<void(float)>& progress) {
    const Posture rest = postureOf(rig);
    const std::vector<Growth> growths = growthsOf(rig);
    std::vector<MeshBinding*> bindings(model.meshes.size());
    for (MeshBinding& binding : rig.bindings) {
        bindings[binding.mesh] = &binding;
        // A pose keeps its indices, so one that is mirrored shows the backs of its triangles.
        if (growthOf(binding, rig, growths).flips)
            model.materials[model.meshes[binding.mesh].material].doubleSided = true;
    }

    const auto finishBound = [&](MeshBinding& binding, Mesh& mesh,
                                 const std::function<void()>& onStep) {
        binding.mirrored = isMirrored(binding, rig, rest);
        const bool reversed = binding.mirrored && mesh.primitive == Primitive::Triangles;
        moveToOwnSpace(binding, mesh);
        if (reversed) reverseWinding(mesh.indices);
        binding.flatNormals = needsFlatNormals(binding, mesh, isGltf);
        if (binding.flatNormals) {
            separateTriangles(mesh);
        } else {
            addNormalsAndLods(mesh, model.materials[mesh.material], isGltf,
                              binding.deformers != nullptr, onStep);
        }
        if (reversed) reverseWinding(mesh.indices);
        const auto scale =
            static_cast<float>(std::min(growthOf(binding, rig, growths).scale, kMaxCoordinate));
        for (LodLevel& level : mesh.levels) level.error *= scale;
        binding.vertices = std::move(mesh.vertices);
        deform(binding, rig, rest, mesh);
    };

    double total = 0;
    for (const Mesh& mesh : model.meshes) total += static_cast<double>(mesh.indices.size());
    std::atomic<size_t> done = 0;
    tbb::parallel_for(size_t{0}, model.meshes.size(), [&](size_t index) {
        Mesh& mesh = model.meshes[index];
        size_t left = mesh.indices.size();
        const auto advance = [&](size_t corners) {
            left -= corners;
            progress(static_cast<float>(static_cast<double>(done += corners) / total));
        };
        // The number of levels is not known in advance, and each is quicker than the last, so a
        // step counts as a quarter of what is left.
        const auto step = [&] { advance(left / 4); };
        if (bindings[index] != nullptr) {
            finishBound(*bindings[index], mesh, step);
        } else {
            addNormalsAndLods(mesh, model.materials[mesh.material], isGltf, false, step);
        }
        advance(left);
    });
    for (const Mesh& mesh : model.meshes) model.bounds.add(mesh.bounds);
    choosePointSizes(model);
}

}  // namespace midsummer
