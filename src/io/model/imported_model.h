#pragma once

// A model file's content as plain data, on its way from the importer to a Model. Meshes are still
// in their own spaces, and textures are still names.

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "geometry/model.h"
#include "geometry/rig.h"
#include "io/files/guarded_reading.h"

namespace midsummer {

/// The maps of a Material, in the order of MapSlot, and then those that are converted into them.
enum class TextureSlot {
    BaseColor,
    Normal,
    Emissive,
    Occlusion,
    Roughness,
    Metallic,
    Specular,
    SpecularColor,
    Clearcoat,
    ClearcoatRoughness,
    ClearcoatNormal,
    Sheen,
    SheenRoughness,
    Transmission,
    Thickness,
    Opacity,
    Bump,
    PhongSpecular,
    SpecularGlossiness,
};
constexpr size_t kTextureSlots = kMapSlots + 4;

struct ImportedMap {
    std::string name;      ///< As the file wrote it; empty if there is no such map.
    std::string folder;    ///< The folder of the file that names the map.
    std::string location;  ///< That file and its line, for messages.
    int embedded = -1;     ///< An index into ImportedModel::textures, or -1.
    int channel = 0;
    UvMapping mapping;
    bool unusable = false;  ///< The importer has warned why, and the map counts as missing.

    void serialize(PipeStream& stream) {
        stream(name, folder, location, embedded, channel, mapping, unusable);
    }
};

struct ImportedMaterial {
    std::string name;
    MaterialFactors values;
    std::array<ImportedMap, kTextureSlots> maps;
    bool isGltf = false;
    bool isSpecularGlossiness = false;  ///< `values` are as specular_glossiness.h describes them.
    bool hasVertexAlpha = false;        ///< Its meshes have vertices that are not opaque.

    ImportedMap& map(TextureSlot slot) { return maps.at(static_cast<size_t>(slot)); }
    const ImportedMap& map(TextureSlot slot) const { return maps.at(static_cast<size_t>(slot)); }

    void serialize(PipeStream& stream) {
        stream(name, values, isGltf, isSpecularGlossiness, hasVertexAlpha);
        for (ImportedMap& slot : maps) stream(slot);
    }
};

struct EmbeddedTexture {
    std::string file;  ///< An encoded image file, or empty if `texels` is used.
    Image texels;

    void serialize(PipeStream& stream) { stream(file, texels.size, texels.texels); }
};

struct ImportedMesh {
    std::vector<Vertex> vertices;  ///< A missing normal is zero.
    std::vector<uint32_t> indices;
    size_t material = 0;
    Primitive primitive = Primitive::Triangles;
    /// These three are empty, or indexed by Vertex::source.
    std::vector<VertexExtras> extras = {};
    std::vector<Influence> influences = {};  ///< `influencesPerVertex` in a row for each.
    std::vector<MorphTarget> morphTargets = {};
    uint32_t influencesPerVertex = 0;
    /// Its material in each of the model's variants; empty if that is always `material`.
    std::vector<size_t> variantMaterials = {};

    void serialize(PipeStream& stream) {
        stream(vertices, indices, material, primitive, extras, influences, morphTargets,
               influencesPerVertex, variantMaterials);
    }
};

/// One use of a mesh. The node and its ancestors apply after `transform`, unless there is a skin,
/// whose joints then place the mesh alone.
struct ImportedInstance {
    size_t mesh = 0;
    glm::dmat4 transform{1};
    int node = -1;  ///< An index into ImportedModel::nodes, or -1.
    int skin = -1;  ///< An index into ImportedModel::skins, or -1.
};

struct ImportedModel {
    std::vector<ImportedMesh> meshes;
    std::vector<ImportedInstance> instances;
    std::vector<ImportedMaterial> materials;
    std::vector<EmbeddedTexture> textures;
    std::vector<Node> nodes;
    std::vector<std::vector<Joint>> skins;
    std::vector<Clip> clips;
    std::vector<ModelLight> lights;    ///< Each in the space of its node.
    std::vector<ModelCamera> cameras;  ///< Likewise.
    std::vector<std::string> variants;
    glm::dmat3 toYUp{1};  ///< Rotates the axes that the file declares so that Y is up.
    double metresPerUnit = 1;
    bool restsAsBound = false;  ///< See Rig.
    bool isLarge = false;       ///< Whether reading it takes long enough to report progress.
    std::string folder;
    std::vector<std::string> files;  ///< Those that were opened besides the model's own.
    std::vector<std::string> warnings;

    void serialize(PipeStream& stream) {
        stream(meshes, instances, materials, textures, nodes, skins, clips, lights, cameras,
               variants, toYUp, metresPerUnit, restsAsBound, isLarge, folder, files, warnings);
    }
};

/// Takes a uv whose v counts from the image's bottom, and returns it with v from the top. One that
/// is not finite becomes (0, 0).
glm::vec2 uvFromTop(glm::vec2 uvFromBottom);

/// Converts a mesh's vertex colours from sRGB, on a scale of 0 to 1 or 0 to 255, to linear.
void decodeSrgbColors(std::vector<Vertex>& vertices);

/// Turns Z up, with -Y at the front, into Y up.
inline const glm::dmat3 kZUpToYUp(1, 0, 0, 0, 0, -1, 0, 1, 0);

/// Converts a uv transform from most formats' convention, where v counts from the image's bottom,
/// to ours, where it counts from the top.
inline glm::mat3 flipVAxis(const glm::mat3& transform) {
    const glm::mat3 flip(1, 0, 0, 0, -1, 0, 0, 1, 1);
    return flip * transform * flip;
}

}  // namespace midsummer
