#pragma once

// The 3D Manufacturing Format (3MF Consortium, core specification 1.3, with its materials and
// production extensions): a zip archive of XML parts. It is read here and not by Assimp, which
// ignores its units, and the further parts in which slicers keep their meshes.

#include <filesystem>
#include <functional>
#include <map>
#include <set>

#include "io/files/xml_stream.h"
#include "io/model/imported_model.h"

namespace midsummer {

/// Adds a 3MF file's build to `model`. `progress` is called with the fraction done. Throws
/// InputError, naming the file.
void importThreeMf(const std::filesystem::path& path, const std::function<void(float)>& progress,
                   ImportedModel& model);

/// The content of one `.model` part.
struct ThreeMfPart {
    static constexpr uint32_t kNone = ~0U;

    struct Triangle {
        glm::uvec3 vertices;
        uint32_t group;      ///< The id of the group of properties, or kNone.
        glm::uvec3 entries;  ///< Into that group, for each corner.
    };

    /// A component of an object, or an item of the build.
    struct Reference {
        std::string part;  ///< Empty if the object is in the same part.
        uint32_t object;
        glm::dmat4 transform;
    };

    struct Object {
        bool isPrinted = true;   ///< False for a slicer's modifiers and other aids.
        uint32_t group = kNone;  ///< This and `entry` are for triangles that name none.
        uint32_t entry = 0;
        glm::dvec3 origin{0};
        std::vector<glm::vec3> positions;
        std::vector<Triangle> triangles;
        std::vector<Reference> components;
    };

    /// A list of properties of one kind: materials, colours, uvs, or layers of the other three.
    struct Group {
        std::vector<std::string> names;  ///< Only materials have them.
        std::vector<glm::vec4> colors;   ///< Linear, with alpha.
        uint32_t texture = kNone;
        std::vector<glm::vec2> uvs;
        std::vector<double> sources;  ///< The groups that are layered, or the materials mixed.
        uint32_t mixedGroup = kNone;
        std::vector<std::vector<double>> layers;  ///< For each entry, an index into each source.
    };

    /// Takes the part's elements in their order. Throws InputError with the cause alone.
    void add(const XmlElement& element);

    double metresPerUnit = 0.001;
    std::map<uint32_t, Object> objects;
    std::map<uint32_t, Group> groups;
    std::map<uint32_t, ImportedMap> textures;
    std::vector<Reference> build;
    std::set<std::string> unused;  ///< What the part holds that is not drawn.

private:
    void addToObject(const XmlElement& element, Object& object);
    void addToGroup(const XmlElement& element, Group& group);

    uint32_t openObject_ = kNone;
    uint32_t openGroup_ = kNone;
};

}  // namespace midsummer
