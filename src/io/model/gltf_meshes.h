#pragma once

#include <tuple>

#include "io/model/gltf_primitive.h"
#include "io/model/gltf_textures.h"

namespace midsummer::gltf {

/// Adds primitives to the model as meshes, with their materials. One material of the file may
/// become several of the same name, since ours also hold what depends on the mesh and on its node.
class MeshReader {
public:
    MeshReader(const Import& import, Buffers& buffers)
        : import_(import), buffers_(buffers), textures_(import, buffers) {}

    /// Its index among the model's meshes, or nothing if it draws nothing. `scale` is that of the
    /// node that uses it.
    std::optional<size_t> add(const tinygltf::Primitive& source, bool skinned, double scale);

private:
    /// What a primitive and its node add to a material.
    struct Use {
        std::array<int, 2> uvSets{};
        bool unlit = false;
        bool hasVertexAlpha = false;
        double scale = 1;
    };

    const ImportedMaterial& material(int index);
    /// The primitive's own material, and then its material in each variant if it has any.
    std::vector<int> materialsOf(const tinygltf::Primitive& source) const;
    std::array<int, 2> chooseUvSets(const tinygltf::Primitive& source,
                                    const std::vector<int>& materials);
    size_t addMaterial(int index, const Use& use);

    const Import& import_;
    Buffers& buffers_;
    TextureReader textures_;
    std::map<int, ImportedMaterial> materials_;
    std::map<int, std::vector<size_t>> addedMaterials_;
    std::map<std::tuple<const tinygltf::Primitive*, bool, long>, std::optional<size_t>>
        addedMeshes_;
};

}  // namespace midsummer::gltf
