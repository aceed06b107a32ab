#include <assimp/scene.h>
#include <fmt/format.h>

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>
#include <map>
#include <span>

#include "base/error.h"
#include "geometry/mesh_topology.h"
#include "io/files/limits.h"
#include "io/model/assimp_import.h"
#include "io/model/model_limits.h"

namespace midsummer {
namespace {

using Transforms = std::map<std::string, glm::dmat4>;

glm::vec3 toGlm(const aiVector3D& vector) {
    return {vector.x, vector.y, vector.z};
}

glm::dmat4 toGlm(const aiMatrix4x4& matrix) {
    return glm::dmat4(glm::transpose(glm::make_mat4(&matrix.a1)));
}

void readColors(const aiMesh& source, bool srgb, std::vector<Vertex>& vertices) {
    for (size_t index = 0; index < vertices.size(); ++index) {
        const glm::vec3 color = glm::make_vec3(&source.mColors[0][index].r);
        const bool finite = std::isfinite(color.r + color.g + color.b);
        vertices[index].color = finite ? glm::max(color, 0.0F) : glm::vec3(1);
    }
    if (srgb) decodeSrgbColors(vertices);
}

std::vector<Vertex> readVertices(const aiMesh& source, bool srgbColors) {
    const aiVector3D* uvs = source.mTextureCoords[0];
    std::vector<Vertex> vertices(source.mNumVertices);
    for (size_t index = 0; index < vertices.size(); ++index) {
        Vertex& vertex = vertices[index];
        vertex.position = toGlm(source.mVertices[index]);
        vertex.normal = source.HasNormals() ? toGlm(source.mNormals[index]) : glm::vec3(0);
        if (uvs == nullptr) continue;
        // Assimp counts v from an image's bottom, in every format.
        vertex.uv = uvFromTop({uvs[index].x, uvs[index].y});
    }
    if (source.HasVertexColors(0)) readColors(source, srgbColors, vertices);
    return vertices;
}

/// Linear blend skinning (LBS), with the bones as their nodes stand without animation. A vertex
/// that has no bone follows `ownNode`. The result is relative to the first bone, whose position is
/// returned.
glm::dvec3 skinToRestPose(const aiMesh& source, const Transforms& nodes, const glm::dmat4& ownNode,
                          std::vector<Vertex>& vertices) {
    std::vector<glm::dmat4> blends(vertices.size(), glm::dmat4(0));
    std::optional<glm::dvec3> origin;
    for (const aiBone* bone : std::span(source.mBones, source.mNumBones)) {
        const auto node = nodes.find(bone->mName.C_Str());
        if (node == nodes.end()) continue;
        if (!origin) origin = node->second[3];
        const glm::dmat4 skinMatrix = node->second * toGlm(bone->mOffsetMatrix);
        for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights)) {
            blends.at(weight.mVertexId) += skinMatrix * double{weight.mWeight};
        }
    }
    const glm::dvec3 base = origin.value_or(ownNode[3]);
    for (size_t index = 0; index < vertices.size(); ++index) {
        const double weight = blends[index][3].w;
        const glm::dmat4 blend = weight > 0 ? blends[index] / weight : ownNode;
        Vertex& vertex = vertices[index];
        vertex.position = glm::dvec3(blend * glm::dvec4(vertex.position, 1)) - base;
        vertex.normal = glm::transpose(glm::inverse(glm::dmat3(blend))) * glm::dvec3(vertex.normal);
    }
    return base;
}

/// Leaves out points and lines.
ImportedMesh makeTriangleMesh(const aiMesh& source, std::vector<Vertex> vertices,
                              const std::string& file) {
    Mesh mesh;
    mesh.vertices = std::move(vertices);
    mesh.indices.reserve(size_t{3} * source.mNumFaces);
    for (const aiFace& face : std::span(source.mFaces, source.mNumFaces)) {
        if (face.mNumIndices != 3) continue;
        for (const unsigned index : std::span(face.mIndices, 3)) {
            if (index >= mesh.vertices.size()) {
                throw InputError(file + ": a face names a vertex that does not exist");
            }
            mesh.indices.push_back(index);
        }
    }
    if (mesh.indices.empty()) return {};
    mergeEqualVertices(mesh);
    return {std::move(mesh.vertices), std::move(mesh.indices), source.mMaterialIndex};
}

/// Adds an instance for each use of a mesh, and returns every node's world transform by its name.
Transforms walkNodes(const aiScene& scene, const std::string& file, ImportedModel& model) {
    struct PendingNode {
        const aiNode* node;
        glm::dmat4 parent;
        size_t depth;
    };
    Transforms transforms;
    std::vector<PendingNode> queue{{scene.mRootNode, glm::dmat4(1), 0}};
    double triangles = 0;
    for (size_t next = 0; next < queue.size(); ++next) {
        const auto [node, parent, depth] = queue[next];
        if (depth > kMaxNodeDepth) {
            throw InputError(fmt::format("{}: its nodes are nested too deeply; the limit is {}",
                                         file, kMaxNodeDepth));
        }
        const glm::dmat4 transform = parent * toGlm(node->mTransformation);
        transforms.emplace(node->mName.C_Str(), transform);
        for (const unsigned index : std::span(node->mMeshes, node->mNumMeshes)) {
            if (index >= scene.mNumMeshes) throw std::out_of_range("a node names no mesh");
            model.instances.push_back({index, transform});
            triangles += scene.mMeshes[index]->mNumFaces;
            checkTriangleCount(file, triangles);
        }
        for (const aiNode* child : std::span(node->mChildren, node->mNumChildren)) {
            queue.push_back({child, transform, depth + 1});
        }
    }
    return transforms;
}

}  // namespace

void importMeshes(const aiScene& scene, MeshConventions conventions, const std::string& file,
                  ImportedModel& model) {
    const Transforms nodes = walkNodes(scene, file, model);
    std::map<size_t, size_t> imported;
    for (ImportedInstance& instance : model.instances) {
        const aiMesh& source = *scene.mMeshes[instance.mesh];
        const bool skinned = conventions.needsSkinning && source.HasBones();
        const auto [entry, isNew] = imported.try_emplace(instance.mesh, model.meshes.size());
        instance.mesh = skinned ? model.meshes.size() : entry->second;
        if (!isNew && !skinned) continue;
        std::vector<Vertex> vertices = readVertices(source, conventions.srgbColors);
        if (skinned) {
            const glm::dvec3 origin = skinToRestPose(source, nodes, instance.transform, vertices);
            instance.transform = glm::dmat4(1);
            instance.transform[3] = glm::dvec4(origin, 1);
        }
        model.meshes.push_back(makeTriangleMesh(source, std::move(vertices), file));
    }
    std::erase_if(model.instances, [&](const ImportedInstance& instance) {
        return model.meshes[instance.mesh].indices.empty();
    });
}

}  // namespace midsummer
