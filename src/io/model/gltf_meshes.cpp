#include "io/model/gltf_meshes.h"

#include <algorithm>
#include <cmath>

#include "io/model/gltf_materials.h"

namespace midsummer::gltf {
namespace {

bool isUsed(const ImportedMap& map) {
    return !map.name.empty() && !map.unusable;
}

/// For two copies of one of the file's materials.
bool areAlike(const ImportedMaterial& first, const ImportedMaterial& second) {
    return first.values == second.values && first.hasVertexAlpha == second.hasVertexAlpha &&
           std::ranges::equal(first.maps, second.maps,
                              [](const ImportedMap& a, const ImportedMap& b) {
                                  return a.mapping == b.mapping && a.unusable == b.unusable;
                              });
}

/// Scales within about 1% of each other share a number, and so a mesh and its thickness.
long scaleStep(double scale) {
    constexpr double kExtreme = 1e30;
    return std::lround(100 * std::log(std::clamp(scale, 1 / kExtreme, kExtreme)));
}

}  // namespace

const ImportedMaterial& MeshReader::material(int index) {
    if (!materials_.contains(index))
        materials_.emplace(index, readMaterial(import_, textures_, index));
    return materials_.at(index);
}

std::vector<int> MeshReader::materialsOf(const tinygltf::Primitive& source) const {
    std::vector<int> materials{source.material};
    const std::vector<std::string>& variants = import_.model.variants;
    for (const Properties& mapping :
         Properties(source.extensions, "KHR_materials_variants").objects("mappings")) {
        materials.resize(1 + variants.size(), source.material);
        for (const int variant : mapping.indices("variants")) {
            element(variants, variant, "variant");
            materials[1 + variant] = mapping.index("material");
        }
    }
    return materials;
}

/// A vertex has two sets of texture coordinates. They go to the maps that matter most, which come
/// first in TextureSlot.
std::array<int, 2> MeshReader::chooseUvSets(const tinygltf::Primitive& source,
                                            const std::vector<int>& materials) {
    std::set<int> sets;
    for (const int index : materials) {
        for (const ImportedMap& map : material(index).maps) {
            const int set = map.mapping.uvSet;
            if (!isUsed(map) || sets.contains(set)) continue;
            const bool present = source.attributes.contains(fmt::format("TEXCOORD_{}", set));
            if (!present) {
                import_.warn(
                    fmt::format("a mesh has no TEXCOORD_{}, which its material's maps need", set));
            } else if (sets.size() == 2) {
                import_.warn(
                    fmt::format("drawn without the maps on TEXCOORD_{}: a mesh can use only two "
                                "sets of texture coordinates",
                                set));
            }
            // With no coordinates at all, a map still gives the colour of its corner.
            if ((present || set == 0) && sets.size() < 2) sets.insert(set);
        }
    }
    return {sets.empty() ? 0 : *sets.begin(), sets.size() == 2 ? *sets.rbegin() : -1};
}

size_t MeshReader::addMaterial(int index, const Use& use) {
    constexpr double kMaxThickness = 1e12;
    ImportedMaterial copy = material(index);
    copy.values.unlit = copy.values.unlit || use.unlit;
    copy.values.thickness =
        static_cast<float>(std::min(copy.values.thickness * use.scale, kMaxThickness));
    copy.hasVertexAlpha = use.hasVertexAlpha;
    for (ImportedMap& map : copy.maps) {
        if (isUsed(map) && std::ranges::count(use.uvSets, map.mapping.uvSet) == 0)
            map.unusable = true;
        map.mapping.uvSet = isUsed(map) && map.mapping.uvSet == use.uvSets[1] ? 1 : 0;
    }
    std::vector<ImportedMaterial>& all = import_.model.materials;
    std::vector<size_t>& copies = addedMaterials_[index];
    const auto found =
        std::ranges::find_if(copies, [&](size_t other) { return areAlike(all[other], copy); });
    if (found != copies.end()) return *found;
    copies.push_back(all.size());
    all.push_back(std::move(copy));
    return copies.back();
}

std::optional<size_t> MeshReader::add(const tinygltf::Primitive& source, bool skinned,
                                      double scale) {
    const std::vector<int> materials = materialsOf(source);
    VertexNeeds needs{.skin = skinned};
    bool solid = false;
    for (const int index : materials) {
        const ImportedMaterial& used = material(index);
        solid |= used.values.solid;
        needs.tangents |=
            isUsed(used.map(TextureSlot::Normal)) || isUsed(used.map(TextureSlot::ClearcoatNormal));
        needs.alpha |= used.values.alphaMode != AlphaMode::Opaque;
    }
    const auto [entry, isNew] =
        addedMeshes_.try_emplace({&source, skinned, solid ? scaleStep(scale) : 0});
    if (!isNew) return entry->second;

    needs.uvSets = chooseUvSets(source, materials);
    ImportedMesh mesh = readPrimitive(import_, buffers_, source, needs);
    if (mesh.indices.empty()) return std::nullopt;
    const Use use{
        .uvSets = needs.uvSets,
        // Section 3.9.6: points and lines with no normals are not lit.
        .unlit = mesh.primitive != Primitive::Triangles && !source.attributes.contains("NORMAL"),
        .hasVertexAlpha = std::ranges::any_of(
            mesh.extras, [](const VertexExtras& extras) { return extras.alpha < 1; }),
        .scale = scale,
    };
    mesh.material = addMaterial(materials.front(), use);
    for (size_t variant = 1; variant < materials.size(); ++variant) {
        mesh.variantMaterials.push_back(addMaterial(materials[variant], use));
    }
    entry->second = import_.model.meshes.size();
    import_.model.meshes.push_back(std::move(mesh));
    return entry->second;
}

}  // namespace midsummer::gltf
