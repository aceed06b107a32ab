#pragma once

// The node hierarchy of an Assimp scene, and all that hangs on it.

#include <assimp/matrix4x4.h>
#include <assimp/vector3.h>

#include <glm/gtc/type_ptr.hpp>
#include <map>
#include <span>

#include "io/model/collada_repairs.h"
#include "io/model/imported_model.h"

struct aiNode;
struct aiScene;

namespace midsummer {

inline glm::vec3 toGlm(const aiVector3D& vector) {
    return {vector.x, vector.y, vector.z};
}

inline glm::dmat4 toGlm(const aiMatrix4x4& matrix) {
    return glm::dmat4(glm::transpose(glm::make_mat4(&matrix.a1)));
}

/// Whether this Assimp is newer than 5.2, after which the meaning of some FBX values changed.
bool isAfterAssimp52();

/// Assimp's nodes, in the order of ImportedModel::nodes. Bones, channels, lights and cameras all
/// find theirs by name.
class AssimpNodes {
public:
    /// Adds the nodes to `model`. Throws InputError, naming the file.
    AssimpNodes(const aiScene& scene, const std::string& file, ImportedModel& model);

    const std::vector<const aiNode*>& all() const { return nodes_; }
    /// There are several where a file uses one part many times.
    std::span<const uint32_t> named(const std::string& name) const;

    /// One step of an FBX node's transform, such as "PreRotation", which Assimp keeps in a node of
    /// its own above the real one.
    struct Pivot {
        uint32_t node;
        std::string step;
    };
    /// The pivots above a node, the nearest first.
    std::vector<Pivot> pivotsOf(uint32_t node) const;

private:
    std::vector<const aiNode*> nodes_;
    std::vector<int> parents_;
    std::map<std::string, std::vector<uint32_t>> byName_;
};

/// The ways in which formats differ in what their data means.
struct AssimpConventions {
    bool isFbx = false;
    bool isCollada = false;
    bool srgbColors = false;
};

/// Adds the meshes and skins, and an instance for each use of a mesh. Import the materials first,
/// and set ImportedModel::restsAsBound.
void importMeshes(const aiScene& scene, const AssimpNodes& nodes, AssimpConventions conventions,
                  const ColladaRepairs& repairs, const std::string& file, ImportedModel& model);

void importClips(const aiScene& scene, const AssimpNodes& nodes, const std::string& file,
                 ImportedModel& model);

/// One morph target as Assimp holds it. Either array may be null.
struct Shape {
    unsigned vertices = 0;
    const aiVector3D* positions = nullptr;
    const aiVector3D* normals = nullptr;
};

struct ShapeSources {
    std::vector<Shape> shapes;
    bool relative = false;  ///< They are offsets, and not whole shapes.
};

/// The morph targets that a repaired Collada file has for one of a node's meshes.
ShapeSources colladaShapes(const aiScene& scene, const AssimpNodes& nodes,
                           const ColladaRepairs& repairs, const aiNode& owner, unsigned mesh);

/// Turns the nodes that stood for morph targets into weights, and gives the clips their names and
/// spans. Import the meshes and the clips first.
void finishCollada(const aiScene& scene, const AssimpNodes& nodes, const ColladaRepairs& repairs,
                   ImportedModel& model);

/// Import the meshes first.
void importLightsAndCameras(const aiScene& scene, const AssimpNodes& nodes,
                            AssimpConventions conventions, const std::string& file,
                            ImportedModel& model);

}  // namespace midsummer
