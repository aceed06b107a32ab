#include <assimp/scene.h>

#include <algorithm>
#include <unordered_map>

#include "base/error.h"
#include "geometry/mesh_topology.h"
#include "io/model/assimp_nodes.h"
#include "io/model/model_limits.h"

namespace midsummer {
namespace {

void readColors(const aiMesh& source, bool srgb, std::vector<Vertex>& vertices) {
    for (size_t index = 0; index < vertices.size(); ++index) {
        const glm::vec3 color = glm::make_vec3(&source.mColors[0][index].r);
        const bool finite = std::isfinite(color.r + color.g + color.b);
        vertices[index].color = finite ? glm::max(color, 0.0F) : glm::vec3(1);
    }
    if (srgb) decodeSrgbColors(vertices);
}

/// Assimp counts v from an image's bottom, in every format.
glm::vec2 readUv(const aiMesh& source, unsigned set, size_t vertex) {
    if (!source.HasTextureCoords(set)) set = 0;
    if (!source.HasTextureCoords(set)) return glm::vec2(0);
    return uvFromTop(glm::vec2(toGlm(source.mTextureCoords[set][vertex])));
}

std::vector<Vertex> readVertices(const aiMesh& source, bool srgbColors) {
    std::vector<Vertex> vertices(source.mNumVertices);
    for (size_t index = 0; index < vertices.size(); ++index) {
        Vertex& vertex = vertices[index];
        vertex.position = toGlm(source.mVertices[index]);
        vertex.normal = source.HasNormals() ? toGlm(source.mNormals[index]) : glm::vec3(0);
        vertex.uv = readUv(source, 0, index);
    }
    if (source.HasVertexColors(0)) readColors(source, srgbColors, vertices);
    return vertices;
}

/// Empty unless the material uses a second uv set or the vertices' alpha.
std::vector<VertexExtras> readExtras(const aiMesh& source, const ImportedMaterial& material) {
    int secondSet = 0;
    for (const ImportedMap& map : material.maps) secondSet = std::max(secondSet, map.mapping.uvSet);
    const std::span colors(source.mColors[0], source.HasVertexColors(0) ? source.mNumVertices : 0);
    // Some exporters fill an unused alpha with zeros.
    const bool usesAlpha =
        material.values.alphaMode != AlphaMode::Opaque &&
        std::ranges::any_of(colors, [](const aiColor4D& color) { return color.a < 1; }) &&
        std::ranges::any_of(colors, [](const aiColor4D& color) { return color.a > 0; });
    std::vector<VertexExtras> extras(secondSet > 0 || usesAlpha ? source.mNumVertices : 0);
    for (size_t index = 0; index < extras.size(); ++index) {
        extras[index].secondUv = readUv(source, secondSet, index);
        if (usesAlpha && colors[index].a < 1) extras[index].alpha = std::max(colors[index].a, 0.0F);
    }
    return extras;
}

/// Assimp lists the vertices of each bone, and this lists the bones of each vertex.
std::vector<Joint> readSkin(const aiMesh& source, const AssimpNodes& nodes, const std::string& file,
                            ImportedMesh& mesh) {
    std::vector<Joint> joints;
    std::vector<std::vector<Influence>> pulls(mesh.vertices.size());
    size_t most = 0;
    for (const aiBone* bone : std::span(source.mBones, source.mNumBones)) {
        const auto named = nodes.named(bone->mName.C_Str());
        if (named.empty()) continue;
        for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights)) {
            if (!(weight.mWeight > 0)) continue;
            if (weight.mVertexId >= pulls.size()) {
                throw InputError(file + ": a bone names a vertex that does not exist");
            }
            pulls[weight.mVertexId].push_back(
                {static_cast<uint32_t>(joints.size()), weight.mWeight});
            most = std::max(most, pulls[weight.mVertexId].size());
        }
        joints.push_back({named.front(), toGlm(bone->mOffsetMatrix)});
    }
    mesh.influencesPerVertex = static_cast<uint32_t>(most);
    mesh.influences.resize(most * pulls.size());
    for (size_t vertex = 0; vertex < pulls.size(); ++vertex) {
        std::ranges::copy(pulls[vertex], mesh.influences.data() + vertex * most);
    }
    return joints;
}

ShapeSources ownShapes(const aiMesh& source) {
    ShapeSources sources{{}, source.mMethod == aiMorphingMethod_MORPH_RELATIVE};
    for (const aiAnimMesh* shape : std::span(source.mAnimMeshes, source.mNumAnimMeshes)) {
        sources.shapes.push_back({shape->mNumVertices, shape->mVertices, shape->mNormals});
    }
    return sources;
}

std::vector<MorphTarget> readMorphTargets(const aiMesh& source, const ShapeSources& sources) {
    const auto offsets = [&](const aiVector3D* shape, const aiVector3D* base) {
        std::vector<glm::vec3> result(shape != nullptr && base != nullptr ? source.mNumVertices
                                                                          : 0);
        for (size_t index = 0; index < result.size(); ++index) {
            result[index] = toGlm(sources.relative ? shape[index] : shape[index] - base[index]);
        }
        return result;
    };
    std::vector<MorphTarget> targets;
    for (const Shape& shape : sources.shapes) {
        MorphTarget& target = targets.emplace_back();
        if (shape.vertices != source.mNumVertices) continue;
        target.positions = offsets(shape.positions, source.mVertices);
        target.normals = offsets(shape.normals, source.mNormals);
    }
    return targets;
}

/// Assimp gives each corner of each face a vertex of its own. This keeps one of those that are the
/// same in every attribute, and returns the new index of each.
std::vector<uint32_t> shareVertices(ImportedMesh& mesh) {
    const auto forEachAttribute = [&mesh](const auto& visit) {
        visit(mesh.vertices, 1);
        visit(mesh.extras, 1);
        visit(mesh.influences, mesh.influencesPerVertex);
        for (MorphTarget& target : mesh.morphTargets) {
            visit(target.positions, 1);
            visit(target.normals, 1);
        }
    };
    std::unordered_map<std::string, uint32_t> seen;
    std::vector<uint32_t> renumbered(mesh.vertices.size());
    std::string bytes;
    for (size_t vertex = 0; vertex < renumbered.size(); ++vertex) {
        bytes.clear();
        forEachAttribute([&](const auto& values, size_t each) {
            if (values.empty()) return;
            bytes.append(reinterpret_cast<const char*>(&values[vertex * each]),
                         each * sizeof(values[0]));
        });
        const auto [entry, isNew] = seen.try_emplace(bytes, static_cast<uint32_t>(seen.size()));
        const uint32_t kept = renumbered[vertex] = entry->second;
        if (!isNew || kept == vertex) continue;
        forEachAttribute([&](auto& values, size_t each) {
            if (!values.empty()) std::copy_n(&values[vertex * each], each, &values[kept * each]);
        });
    }
    forEachAttribute([&](auto& values, size_t each) {
        values.resize(std::min(values.size(), seen.size() * each));
    });
    for (uint32_t vertex = 0; vertex < mesh.vertices.size(); ++vertex)
        mesh.vertices[vertex].source = vertex;
    return renumbered;
}

/// One of Assimp's meshes may mix triangles, lines and points. Returns a mesh for each kind.
std::vector<ImportedMesh> splitByPrimitive(const aiMesh& source, ImportedMesh mesh,
                                           const std::string& file) {
    const bool plain = mesh.extras.empty() && mesh.influences.empty() && mesh.morphTargets.empty();
    const std::vector<uint32_t> renumbered = plain ? std::vector<uint32_t>() : shareVertices(mesh);
    std::array<std::vector<uint32_t>, 3> indices;  // In the order of Primitive.
    for (const aiFace& face : std::span(source.mFaces, source.mNumFaces)) {
        if (face.mNumIndices < 1 || face.mNumIndices > 3) continue;
        for (const unsigned index : std::span(face.mIndices, face.mNumIndices)) {
            if (index >= source.mNumVertices) {
                throw InputError(file + ": a face names a vertex that does not exist");
            }
            indices.at(3 - face.mNumIndices).push_back(plain ? index : renumbered[index]);
        }
    }
    std::vector<ImportedMesh> parts;
    for (size_t kind = 0; kind < indices.size(); ++kind) {
        if (indices[kind].empty()) continue;
        ImportedMesh& part = parts.emplace_back(mesh);
        part.primitive = static_cast<Primitive>(kind);
        part.indices = std::move(indices[kind]);
        if (!plain || part.primitive != Primitive::Triangles) continue;
        Mesh merged{std::move(part.vertices), std::move(part.indices), {}, {}};
        mergeEqualVertices(merged);
        part.vertices = std::move(merged.vertices);
        part.indices = std::move(merged.indices);
    }
    return parts;
}

/// Assimp 5.2 binds an FBX skin without the mesh's geometric transform, as 3ds Max writes one.
void addGeometricTransform(const AssimpNodes& nodes, uint32_t node, std::vector<Joint>& joints) {
    glm::dmat4 geometric(1);
    for (const AssimpNodes::Pivot& pivot : nodes.pivotsOf(node)) {
        if (!pivot.step.starts_with("Geometric")) break;
        geometric = toGlm(nodes.all()[pivot.node]->mTransformation) * geometric;
    }
    for (Joint& joint : joints) joint.inverseBind *= geometric;
}

}  // namespace

void importMeshes(const aiScene& scene, const AssimpNodes& nodes, AssimpConventions conventions,
                  const ColladaRepairs& repairs, const std::string& file, ImportedModel& model) {
    const auto importMesh = [&](unsigned index, uint32_t node) {
        const aiMesh& source = *scene.mMeshes[index];
        ImportedMesh mesh{readVertices(source, conventions.srgbColors), {}, source.mMaterialIndex};
        mesh.extras = readExtras(source, model.materials.at(mesh.material));
        ShapeSources shapes = colladaShapes(scene, nodes, repairs, *nodes.all()[node], index);
        if (shapes.shapes.empty() && scene.HasAnimations()) shapes = ownShapes(source);
        mesh.morphTargets = readMorphTargets(source, shapes);
        int skin = -1;
        if (source.HasBones() && (scene.HasAnimations() || !model.restsAsBound)) {
            std::vector<Joint> joints = readSkin(source, nodes, file, mesh);
            if (!isAfterAssimp52()) addGeometricTransform(nodes, node, joints);
            if (!mesh.influences.empty()) skin = static_cast<int>(model.skins.size());
            model.skins.push_back(std::move(joints));
        }
        std::vector<ImportedInstance> instances;
        for (ImportedMesh& part : splitByPrimitive(source, std::move(mesh), file)) {
            instances.push_back({.mesh = model.meshes.size(), .skin = skin});
            model.meshes.push_back(std::move(part));
        }
        return instances;
    };

    std::map<unsigned, std::vector<ImportedInstance>> imported;
    double faces = 0;
    for (uint32_t node = 0; node < nodes.all().size(); ++node) {
        const aiNode& source = *nodes.all()[node];
        for (const unsigned index : std::span(source.mMeshes, source.mNumMeshes)) {
            if (index >= scene.mNumMeshes)
                throw InputError(file + ": a node names a mesh that does not exist");
            checkTriangleCount(file, faces += scene.mMeshes[index]->mNumFaces);
            const auto [entry, isNew] = imported.try_emplace(index);
            if (isNew) entry->second = importMesh(index, node);
            for (ImportedInstance instance : entry->second) {
                instance.node = static_cast<int>(node);
                model.instances.push_back(instance);
            }
        }
    }
    for (ImportedMaterial& material : model.materials) {
        for (ImportedMap& map : material.maps)
            map.mapping.uvSet = std::clamp(map.mapping.uvSet, 0, 1);
    }
}

}  // namespace midsummer
