#pragma once

#include <cstdint>
#include <filesystem>
#include <glm/glm.hpp>
#include <memory>
#include <string>
#include <vector>

#include "base/bounds.h"
#include "geometry/material.h"

namespace midsummer {

struct Vertex {
    glm::vec3 position{0};
    glm::vec3 normal{0, 1, 0};  ///< It may be zero on a point or a line.
    glm::vec2 uv{0};            ///< (0, 0) is the image's top left.
    glm::vec3 color{1};         ///< Linear; multiplies the albedo.
    /// The file's vertex that this one comes from: an index into the mesh's extras, skin weights
    /// and morph targets. It is 0 in a mesh with none of those, so that equal vertices can merge.
    uint32_t source = 0;
};

/// The attributes that few meshes have.
struct VertexExtras {
    glm::vec4 tangent{0};  ///< Towards rising u, with the bitangent's sign as in glTF; or zero.
    glm::vec2 secondUv{0};
    float alpha = 1;  ///< Multiplies the opacity.
};

/// A range of a mesh's indices that draws all of it at one level of detail (LOD).
struct LodLevel {
    uint32_t firstIndex = 0;
    uint32_t indexCount = 0;
    float error = 0;  ///< The largest distance from the full mesh, in the model's units.
};

/// What three, two or one of a mesh's indices draw.
enum class Primitive { Triangles, Lines, Points };

struct Mesh {
    std::vector<Vertex> vertices;
    std::vector<uint32_t> indices;  ///< Triangles are counter-clockwise from outside.
    std::vector<LodLevel> levels;   ///< Finest first; never empty.
    Bounds bounds;
    size_t material = 0;
    Primitive primitive = Primitive::Triangles;
    float pointSize = 0;  ///< The width of a point or a line, in the model's units.
    std::vector<VertexExtras> extras = {};  ///< Empty, or one for each Vertex::source.
};

enum class ModelLightType { Point, Spot, Directional };

/// A light that a model file holds.
struct ModelLight {
    std::string name;
    ModelLightType type = ModelLightType::Point;
    int node = -1;  ///< The node of the rig that carries it, or -1.
    glm::vec3 position{0};
    glm::vec3 direction{0, 0, -1};  ///< Where it shines.
    glm::vec3 intensity{1};         ///< Candela, or lux if it is directional.
    float range = 0;                ///< 0 is unlimited.
    float innerAngle = 0;           ///< Degrees from a spot's axis.
    float outerAngle = 45;

    void serialize(auto& stream) {
        stream(name, type, node, position, direction, intensity, range, innerAngle, outerAngle);
    }
};

/// A camera that a model file holds.
struct ModelCamera {
    std::string name;
    int node = -1;  ///< The node of the rig that carries it, or -1.
    glm::vec3 position{0};
    glm::vec3 forward{0, 0, -1};
    glm::vec3 up{0, 1, 0};
    float fov = 45;                ///< Vertical, in degrees.
    float orthographicHeight = 0;  ///< Above 0, it is orthographic and sees this much.

    void serialize(auto& stream) {
        stream(name, node, position, forward, up, fov, orthographicHeight);
    }
};

struct Rig;

/// Meshes, lights and cameras in the model's own space, as they stand with no clip playing.
struct Model {
    std::vector<Mesh> meshes;
    std::vector<Material> materials;
    Bounds bounds;
    std::vector<std::string> warnings;  ///< What had to be left out, such as a missing texture.
    std::vector<std::filesystem::path> files = {};  ///< Its textures, MTL files and buffers.
    std::vector<ModelLight> lights = {};
    std::vector<ModelCamera> cameras = {};
    std::vector<std::string> variants = {};  ///< The sets of materials that the file offers.
    std::vector<std::string> clips = {};     ///< The names of its animations.
    std::shared_ptr<const Rig> rig = {};     ///< Null if it has no clips: see geometry/rig.h.
};

/// A model at one instant of a clip.
struct Pose {
    /// One for each of the model's meshes, with the same vertices and indices in the same order. It
    /// is null for a mesh that the clip does not move.
    std::vector<std::shared_ptr<const Mesh>> meshes;
    Bounds bounds;  ///< Of the whole model.
    std::vector<ModelLight> lights;
};

/// A mesh as it is drawn. `pose` may be null.
inline const Mesh& posedMesh(const Model& model, const Pose* pose, size_t index) {
    return pose != nullptr && pose->meshes[index] ? *pose->meshes[index] : model.meshes[index];
}

}  // namespace midsummer
