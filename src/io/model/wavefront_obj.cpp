#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <glm/gtc/matrix_transform.hpp>
#include <set>
#include <span>

#include "base/error.h"
#include "geometry/mesh_topology.h"
#include "geometry/triangulation.h"
#include "io/files/file_search.h"
#include "io/files/text_file.h"
#include "io/model/model_limits.h"
#include "io/model/wavefront.h"

namespace midsummer {
namespace {

namespace fs = std::filesystem;

constexpr double kFarCoordinate = 1000;  // From here on, a float's step is about 1/10,000 or more.
constexpr glm::vec3 kDefaultAlbedo(0.6F);
constexpr float kParsingFraction = 0.7F;  // Of the progress bar; building the meshes is the rest.
constexpr size_t kItemsPerReport = 100'000;  // Statements or faces between two progress reports.

/// One of the file's three lists that faces refer to: positions, texture coordinates or normals.
struct AttributeList {
    const char* name;  ///< Of one element, for messages.
    std::vector<glm::vec3> values = {};
    /// A face may refer to an element that comes later, so this index is checked only at the end.
    int64_t maxForwardIndex = 0;
    std::string maxForwardLocation = {};
};

/// A face's corner as indices into the three lists. They count from 1, and 0 means "none".
struct Corner {
    uint32_t position = 0;
    uint32_t uv = 0;
    uint32_t normal = 0;
};

/// Consecutive faces that become one mesh. They share their object, group and material, and
/// whether they have texture coordinates and normals.
struct Part {
    size_t material = 0;
    bool hasUvs = false;
    bool hasNormals = false;
    std::vector<Corner> corners = {};      ///< Of all its faces, one face after another.
    std::vector<uint32_t> faceSizes = {};  ///< The number of corners of each face.
};

/// Parses the whole file first, and then builds the meshes: a face may come before its vertices,
/// and a material before the MTL file that defines it.
class ObjImporter {
public:
    ObjImporter(const fs::path& path, const std::function<void(float)>& progress,
                ImportedModel& model)
        : path_(path), file_(path), progress_(progress), model_(model) {}

    void run() && {
        for (size_t count = 1; file_.next(); ++count) {
            parseStatement();
            if (count % kItemsPerReport == 0) progress_(kParsingFraction * file_.fractionRead());
        }
        if (faceCount_ == 0) refuseAsEmpty(path_.string());
        for (const AttributeList* list : {&positions_, &uvs_, &normals_}) checkIndices(*list);
        checkTriangleCount(path_.string(), static_cast<double>(triangleCount_));
        for (ImportedMaterial& material : model_.materials) resolveMaterial(material);
        for (Part& part : parts_) addMesh(std::move(part));
        progress_(1);
    }

private:
    void parseStatement() {
        const std::string& keyword = file_.keyword();
        if (keyword == "v") return parsePosition();
        if (keyword == "vt") return parseAttribute(uvs_, 2);
        if (keyword == "vn") return parseAttribute(normals_, 3);
        if (keyword == "f") return parseFace();
        if (keyword == "mtllib") return parseLibraries();
        if (keyword == "usemtl") materialName_ = utf8OrWestern(file_.rest());
        startsPart_ |= keyword == "usemtl" || keyword == "o" || keyword == "g";
    }

    /// `v x y z`, which may be followed by a colour `r g b`, or by a weight that is ignored.
    void parsePosition() {
        glm::dvec3 position(0);
        for (int axis = 0; axis < 3; ++axis) position[axis] = file_.number(file_.word());
        glm::dvec3 color(1);
        int channels = 0;
        for (auto word = file_.word(); !word.empty() && channels < 3; word = file_.word()) {
            color[channels++] = file_.number(word);
        }
        if (positions_.values.empty()) {
            const glm::bvec3 far = glm::greaterThan(glm::abs(position), glm::dvec3(kFarCoordinate));
            origin_ = glm::mix(glm::dvec3(0), glm::round(position), far);
        }
        positions_.values.emplace_back(position - origin_);
        if (channels < 3 && colors_.empty()) return;
        colors_.resize(positions_.values.size(), glm::vec3(1));
        if (channels == 3) colors_.back() = color;
    }

    void parseAttribute(AttributeList& list, int components) {
        glm::vec3& value = list.values.emplace_back(0);
        for (int index = 0; index < components; ++index) {
            const std::string_view word = file_.word();
            // Exporters write `nan` or `-1.#IND` where they could not work a value out.
            const bool unknown = word.empty() || word.find_first_of("nN") != std::string_view::npos;
            if (!unknown) value[index] = static_cast<float>(file_.number(word));
        }
    }

    /// Returns an index that counts from 1. A negative one in the file counts back from the latest
    /// element.
    uint32_t parseIndex(AttributeList& list, std::string_view text) {
        const int64_t size = std::ssize(list.values);
        int64_t index = 0;
        const char* end = text.data() + text.size();
        if (std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), end, index).ptr != end ||
            index == 0 || index < -size) {
            file_.refuse(fmt::format("'{}' names no {}; they are counted from 1",
                                     utf8OrWestern(text.substr(0, 40)), list.name));
        }
        if (index > std::max(size, list.maxForwardIndex)) {
            list.maxForwardIndex = index;
            list.maxForwardLocation = file_.location();
        }
        // An index too large for 32 bits is never used, because checkIndices refuses the file.
        return static_cast<uint32_t>(index < 0 ? size + 1 + index : index);
    }

    static void checkIndices(const AttributeList& list) {
        if (list.maxForwardIndex <= std::ssize(list.values)) return;
        throw InputError(fmt::format("{}: a face names {} {}, but the file has {}",
                                     list.maxForwardLocation, list.name, list.maxForwardIndex,
                                     list.values.size()));
    }

    /// `v`, `v/vt`, `v//vn` or `v/vt/vn`.
    Corner parseCorner(std::string_view word) {
        const auto takeField = [&word] {
            const std::string_view field = word.substr(0, word.find('/'));
            word.remove_prefix(std::min(field.size() + 1, word.size()));
            return field;
        };
        const auto optionalIndex = [this](AttributeList& list, std::string_view field) {
            // Some exporters refer to texture coordinates or normals that they never write.
            const bool given = !field.empty() && field != "0" && !list.values.empty();
            return given ? parseIndex(list, field) : 0;
        };
        Corner corner;
        corner.position = parseIndex(positions_, takeField());
        corner.uv = optionalIndex(uvs_, takeField());
        corner.normal = optionalIndex(normals_, takeField());
        return corner;
    }

    void parseFace() {
        face_.clear();
        for (auto word = file_.word(); !word.empty(); word = file_.word()) {
            face_.push_back(parseCorner(word));
        }
        if (face_.size() >= 3) return addFace();
        // Before the file's end, a face of two corners is a loose edge, which is not drawn.
        if (file_.fractionRead() == 1) file_.refuse("the file ends in the middle of a face");
    }

    void addFace() {
        const bool hasUvs = std::ranges::count(face_, 0U, &Corner::uv) == 0;
        const bool hasNormals = std::ranges::count(face_, 0U, &Corner::normal) == 0;
        if (startsPart_ || hasUvs != parts_.back().hasUvs ||
            hasNormals != parts_.back().hasNormals) {
            const auto [entry, isNew] =
                materialIndices_.try_emplace(materialName_, model_.materials.size());
            if (isNew) model_.materials.emplace_back().name = materialName_;
            parts_.push_back({entry->second, hasUvs, hasNormals});
            startsPart_ = false;
        }
        Part& part = parts_.back();
        part.corners.insert(part.corners.end(), face_.begin(), face_.end());
        part.faceSizes.push_back(static_cast<uint32_t>(face_.size()));
        ++faceCount_;
        triangleCount_ += face_.size() - 2;
    }

    /// Makes one vertex for each corner of each face.
    std::vector<Vertex> makeVertices(const Part& part) const {
        std::vector<Vertex> vertices;
        vertices.reserve(part.corners.size());
        for (const Corner corner : part.corners) {
            Vertex& vertex = vertices.emplace_back();
            vertex.position = positions_.values[corner.position - 1];
            vertex.normal = part.hasNormals ? normals_.values[corner.normal - 1] : glm::vec3(0);
            if (part.hasUvs) vertex.uv = uvFromTop(uvs_.values[corner.uv - 1]);
            if (!colors_.empty()) vertex.color = colors_[corner.position - 1];
        }
        if (!colors_.empty()) decodeSrgbColors(vertices);
        return vertices;
    }

    /// Takes the part by value, so that its memory is freed as soon as its mesh is built.
    void addMesh(Part part) {  // NOLINT(performance-unnecessary-value-param)
        Mesh mesh;
        mesh.vertices = makeVertices(part);
        std::vector<glm::vec3> polygon;
        uint32_t first = 0;
        for (const uint32_t size : part.faceSizes) {
            polygon.clear();
            for (const Vertex& vertex : std::span(mesh.vertices).subspan(first, size)) {
                polygon.push_back(vertex.position);
            }
            for (const uint32_t index : triangulatePolygon(polygon)) {
                mesh.indices.push_back(first + index);
            }
            first += size;
            if (++facesBuilt_ % kItemsPerReport == 0) {
                const float built =
                    static_cast<float>(facesBuilt_) / static_cast<float>(faceCount_);
                progress_(std::lerp(kParsingFraction, 1.0F, built));
            }
        }
        if (mesh.indices.empty()) return;
        mergeEqualVertices(mesh);
        model_.instances.push_back({model_.meshes.size(), glm::translate(glm::dmat4(1), origin_)});
        model_.meshes.push_back({std::move(mesh.vertices), std::move(mesh.indices), part.material});
    }

    bool openLibrary(std::string_view name) {
        const auto found = findNamedFile(path_.parent_path(), std::string(name));
        if (!found) return false;
        if (std::ranges::count(model_.files, found->string()) > 0) return true;
        model_.files.push_back(found->string());
        if (fs::file_size(*found) > 0) readMtl(*found, library_);
        return true;
    }

    /// `mtllib` is followed by one name that has spaces, or by several that have none. A model that
    /// was renamed still gives the old name, so the MTL file with the model's own is tried last.
    void parseLibraries() {
        const std::string_view names = file_.rest();
        if (!libraryLines_.emplace(names).second || openLibrary(names)) return;
        bool any = false;
        for (std::string_view left = names; !left.empty();) any |= openLibrary(takeWord(left));
        if (any || openLibrary(path_.stem().string() + ".mtl")) return;
        model_.warnings.push_back(fmt::format("{}: drawn without the materials of {}",
                                              file_.location(),
                                              notFoundMessage(std::string(names))));
    }

    /// Fills in a material that has only its name so far.
    void resolveMaterial(ImportedMaterial& material) const {
        const std::string name = material.name;
        if (const auto found = library_.find(name); found != library_.end()) {
            material = found->second;
            return;
        }
        material.values.baseColor = colors_.empty() ? kDefaultAlbedo : glm::vec3(1);
        if (library_.empty() || name.empty()) return;
        model_.warnings.push_back(
            fmt::format("{}: its MTL file has no material '{}'", path_.string(), name));
    }

    fs::path path_;
    StatementReader file_;
    const std::function<void(float)>& progress_;
    ImportedModel& model_;

    /// Subtracted from every position, so that floats keep the detail of a model that lies far out.
    glm::dvec3 origin_{0};
    AttributeList positions_{"vertex"};
    AttributeList uvs_{"texture coordinate"};
    AttributeList normals_{"normal"};
    std::vector<glm::vec3> colors_;  ///< One for each position, or empty if the file has none.

    std::vector<Corner> face_;  ///< The face that is being parsed.
    std::vector<Part> parts_;
    bool startsPart_ = true;  ///< Whether the next face starts a new part.
    size_t faceCount_ = 0;
    size_t triangleCount_ = 0;
    size_t facesBuilt_ = 0;

    std::string materialName_;                       ///< From the latest `usemtl`.
    std::map<std::string, size_t> materialIndices_;  ///< Into the model's materials.
    std::map<std::string, ImportedMaterial> library_;
    std::set<std::string> libraryLines_;  ///< The `mtllib` statements that were already handled.
};

}  // namespace

void importObj(const fs::path& path, const std::function<void(float)>& progress,
               ImportedModel& model) {
    ObjImporter(path, progress, model).run();
}

}  // namespace midsummer
