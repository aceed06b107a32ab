#include <assimp/commonMetaData.h>
#include <assimp/scene.h>
#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "io/files/text_file.h"
#include "io/model/assimp_import.h"
#include "io/model/mesh_defaults.h"
#include "io/model/phong.h"

namespace midsummer {
namespace {

/// Assimp's texture types for each of our slots. The second is tried if the first is absent.
struct AssimpTextureTypes {
    TextureSlot slot;
    aiTextureType first;
    aiTextureType second = aiTextureType_NONE;
};
constexpr std::array<AssimpTextureTypes, 8> kTextureTypes{{
    {TextureSlot::BaseColor, aiTextureType_DIFFUSE, aiTextureType_BASE_COLOR},
    {TextureSlot::Opacity, aiTextureType_OPACITY},
    {TextureSlot::Normal, aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA},
    {TextureSlot::Bump, aiTextureType_HEIGHT},
    {TextureSlot::Emissive, aiTextureType_EMISSIVE, aiTextureType_EMISSION_COLOR},
    {TextureSlot::Roughness, aiTextureType_DIFFUSE_ROUGHNESS},
    {TextureSlot::Metallic, aiTextureType_METALNESS},
    {TextureSlot::Occlusion, aiTextureType_AMBIENT_OCCLUSION, aiTextureType_LIGHTMAP},
}};

template <typename Value>
Value property(const aiMaterial& source, const char* key, unsigned type, unsigned index,
               Value fallback) {
    Value value = fallback;
    return source.Get(key, type, index, value) == AI_SUCCESS ? value : fallback;
}

glm::vec3 color(const aiMaterial& source, const char* key, unsigned type, unsigned index,
                glm::vec3 fallback) {
    const aiColor3D value =
        property(source, key, type, index, aiColor3D(fallback.r, fallback.g, fallback.b));
    const glm::vec3 rgb(value.r, value.g, value.b);
    return std::isfinite(rgb.r + rgb.g + rgb.b) ? glm::max(rgb, 0.0F) : fallback;
}

/// Scales, then rotates about the image's centre, then translates.
glm::mat3 matrixOf(const aiUVTransform& uvTransform) {
    const glm::vec2 along(std::cos(uvTransform.mRotation), std::sin(uvTransform.mRotation));
    const glm::mat2 rotation(along, glm::vec2(-along.y, along.x));
    const glm::vec2 offset = glm::vec2(uvTransform.mTranslation.x, uvTransform.mTranslation.y) +
                             0.5F - rotation * glm::vec2(0.5F);
    return flipVAxis({glm::vec3(uvTransform.mScaling.x * rotation[0], 0),
                      glm::vec3(uvTransform.mScaling.y * rotation[1], 0), glm::vec3(offset, 1)});
}

Wrap wrapOf(int mode) {
    if (mode == aiTextureMapMode_Clamp || mode == aiTextureMapMode_Decal) return Wrap::Clamp;
    return mode == aiTextureMapMode_Mirror ? Wrap::Mirror : Wrap::Repeat;
}

ImportedMap readMap(const aiMaterial& source, aiTextureType type) {
    ImportedMap map;
    if (type == aiTextureType_NONE) return map;
    map.name = property(source, AI_MATKEY_TEXTURE(type, 0), aiString()).C_Str();
    map.mapping.uvSet = property(source, AI_MATKEY_UVWSRC(type, 0), 0);
    aiUVTransform uvTransform;
    if (source.Get(AI_MATKEY_UVTRANSFORM(type, 0), uvTransform) == AI_SUCCESS) {
        map.mapping.transform = matrixOf(uvTransform);
    }
    map.mapping.wrap = {wrapOf(property(source, AI_MATKEY_MAPPINGMODE_U(type, 0), 0)),
                        wrapOf(property(source, AI_MATKEY_MAPPINGMODE_V(type, 0), 0))};
    return map;
}

void readPhong(const aiMaterial& source, bool byBlender, ImportedMaterial& imported) {
    MaterialFactors& material = imported.values;
    imported.map(TextureSlot::Opacity).channel = kAlphaOrGrey;
    imported.map(TextureSlot::PhongSpecular) = readMap(source, aiTextureType_SPECULAR);
    // Blender writes its roughness map as FBX's shininess map.
    ImportedMap& shininess = imported.map(byBlender ? TextureSlot::Roughness : kExponentSlot);
    if (shininess.name.empty()) shininess = readMap(source, aiTextureType_SHININESS);
    const glm::vec3 highlight = color(source, AI_MATKEY_COLOR_SPECULAR, glm::vec3(1)) *
                                property(source, AI_MATKEY_SHININESS_STRENGTH, 1.0F);
    applyPhong({highlight, property(source, AI_MATKEY_SHININESS, 0.0F),
                property(source, AI_MATKEY_OPACITY, 1.0F)},
               imported);
    // 3ds Max keeps a physical material under keys of its own.
    const auto physical = [&](const char* key, float fallback) {
        return saturate(property(source, key, 0, 0, fallback));
    };
    material.metallic = physical("$raw.3dsMax|main|metalness", material.metallic);
    material.roughness = physical("$raw.3dsMax|main|roughness", material.roughness);
}

/// STL has no materials, and Assimp makes up a white one.
bool isAssimpDefault(const aiMaterial& source) {
    const aiString name = source.GetName();
    return name.length == 0 || name == aiString(AI_DEFAULT_MATERIAL_NAME);
}

ImportedMaterial readMaterial(const aiMaterial& source, bool hasVertexColors, bool byBlender) {
    ImportedMaterial material;
    MaterialFactors& values = material.values;
    material.name = utf8OrWestern(source.GetName().C_Str());
    values.baseColor = glm::min(color(source, AI_MATKEY_COLOR_DIFFUSE, values.baseColor), 1.0F);
    values.emissive = color(source, AI_MATKEY_COLOR_EMISSIVE, glm::vec3(0));
    values.metallic = saturate(property(source, AI_MATKEY_METALLIC_FACTOR, 0.0F));
    values.doubleSided = property(source, AI_MATKEY_TWOSIDED, 0) != 0;
    if (isAssimpDefault(source)) {
        if (values.baseColor == glm::vec3(1)) values.baseColor = glm::vec3(kDefaultAlbedo);
        if (hasVertexColors) values.baseColor = glm::vec3(1);
    }

    for (const AssimpTextureTypes& types : kTextureTypes) {
        const bool hasFirst = source.GetTextureCount(types.first) > 0;
        material.map(types.slot) = readMap(source, hasFirst ? types.first : types.second);
    }
    readPhong(source, byBlender, material);
    return material;
}

/// Adds one warning for each kind of map that no slot takes.
void warnOfUnusedMaps(const aiScene& scene, const std::string& file, ImportedModel& model) {
    for (const auto& [type, kind] : {std::pair{aiTextureType_AMBIENT, "ambient"},
                                     {aiTextureType_DISPLACEMENT, "displacement"},
                                     {aiTextureType_REFLECTION, "reflection"}}) {
        for (const aiMaterial* source : std::span(scene.mMaterials, scene.mNumMaterials)) {
            const aiString name = property(*source, AI_MATKEY_TEXTURE(type, 0), aiString());
            if (name.length == 0 ||
                name == property(*source, AI_MATKEY_TEXTURE_DIFFUSE(0), aiString()))
                continue;
            model.warnings.push_back(fmt::format("{}: its {} maps are not used, such as {}", file,
                                                 kind, utf8OrWestern(name.C_Str())));
            break;
        }
    }
}

EmbeddedTexture readTexture(const aiTexture& source) {
    EmbeddedTexture texture;
    if (source.mHeight == 0) {
        texture.file.assign(reinterpret_cast<const char*>(source.pcData), source.mWidth);
        return texture;
    }
    texture.texels = Image(glm::ivec2(source.mWidth, source.mHeight));
    std::ranges::transform(
        std::span(source.pcData, texture.texels.texels.size()), texture.texels.texels.begin(),
        [](aiTexel texel) { return glm::u8vec4(texel.r, texel.g, texel.b, texel.a); });
    return texture;
}

}  // namespace

void importMaterials(const aiScene& scene, const std::filesystem::path& path,
                     ImportedModel& model) {
    const std::span textures(scene.mTextures, scene.mNumTextures);
    for (const aiTexture* texture : textures) model.textures.push_back(readTexture(*texture));
    warnOfUnusedMaps(scene, path.string(), model);
    aiString generator;
    if (scene.mMetaData != nullptr) scene.mMetaData->Get(AI_METADATA_SOURCE_GENERATOR, generator);
    const bool byBlender = std::string_view(generator.C_Str()).starts_with("Blender");
    std::vector<bool> colored(scene.mNumMaterials);
    for (const aiMesh* mesh : std::span(scene.mMeshes, scene.mNumMeshes)) {
        if (mesh->HasVertexColors(0)) colored.at(mesh->mMaterialIndex) = true;
    }
    for (size_t index = 0; index < colored.size(); ++index) {
        model.materials.push_back(
            readMaterial(*scene.mMaterials[index], colored[index], byBlender));
        for (ImportedMap& map : model.materials.back().maps) {
            if (map.name.empty()) continue;
            map.folder = path.parent_path().string();
            map.location = path.string();
            const auto found =
                std::ranges::find(textures, scene.GetEmbeddedTexture(map.name.c_str()));
            if (found != textures.end()) map.embedded = static_cast<int>(found - textures.begin());
        }
    }
}

}  // namespace midsummer
