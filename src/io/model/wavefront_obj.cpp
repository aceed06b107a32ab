#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <glm/gtc/matrix_transform.hpp>
#include <span>
#include <utility>

#include "base/error.h"
#include "geometry/mesh_topology.h"
#include "geometry/triangulation.h"
#include "io/files/text_file.h"
#include "io/image/image_reader.h"
#include "io/model/mesh_defaults.h"
#include "io/model/model_limits.h"
#include "io/model/wavefront.h"

namespace midsummer {
namespace {

namespace fs = std::filesystem;

constexpr glm::vec3 kNoColor(-1);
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
/// whether they have texture coordinates and normals. A "face" may also be a line or points.
struct Part {
    std::string material;
    Primitive primitive = Primitive::Triangles;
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
        : path_(path), file_(path), progress_(progress), model_(model), library_(path, model) {}

    void run() && {
        for (size_t count = 1; file_.next(); ++count) {
            parseStatement();
            if (count % kItemsPerReport == 0) progress_(kParsingFraction * file_.fractionRead());
        }
        if (faceCount_ == 0 && !hasCurves_) addLooseVertices();
        if (hasCurves_ && faceCount_ == 0) {
            throw InputError(path_.string() +
                             ": has only free-form curves and surfaces (NURBS), which are not "
                             "read; export it as polygons");
        }
        if (hasCurves_) warn("its free-form curves and surfaces (NURBS) are not drawn");
        for (const AttributeList* list : {&positions_, &uvs_, &normals_}) checkIndices(*list);
        checkTriangleCount(path_.string(), static_cast<double>(triangleCount_));
        decodeColors();
        for (Part& part : parts_) addMesh(std::move(part));
        if (model_.meshes.empty()) refuseAsEmpty(path_.string());
        progress_(1);
    }

private:
    void warn(std::string_view text) {
        model_.warnings.push_back(fmt::format("{}: {}", path_.string(), text));
    }

    void parseStatement() {
        const std::string& keyword = file_.keyword();
        if (keyword == "v") return parsePosition();
        if (keyword == "vt") return parseAttribute(uvs_, 2);
        if (keyword == "vn") return parseAttribute(normals_, 3);
        if (keyword == "f") return parseFace(Primitive::Triangles);
        if (keyword == "l") return parseFace(Primitive::Lines);
        if (keyword == "p") return parseFace(Primitive::Points);
        if (keyword == "mtllib") return library_.add(file_);
        hasCurves_ |= keyword == "curv" || keyword == "surf";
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
        if (positions_.values.empty()) origin_ = localOriginNear(position);
        positions_.values.emplace_back(position - origin_);
        if (channels < 3 && colors_.empty()) return;
        colors_.resize(positions_.values.size(), kNoColor);
        if (channels == 3) colors_.back() = glm::max(color, 0.0);
    }

    /// Colours are sRGB, from 0 to 1, or to 255 as some 3D scanners write them.
    void decodeColors() {
        glm::vec3 most(0);
        for (const glm::vec3& color : colors_) most = glm::max(most, color);
        const float white = std::max({most.r, most.g, most.b}) > 2 ? 255 : 1;
        for (glm::vec3& color : colors_) {
            color = color == kNoColor ? glm::vec3(1) : glm::min(color / white, 1.0F);
            for (int channel = 0; channel < 3; ++channel) {
                color[channel] = linearFromSrgb(color[channel]);
            }
        }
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

    void parseFace(Primitive primitive) {
        face_.clear();
        for (auto word = file_.word(); !word.empty(); word = file_.word()) {
            face_.push_back(parseCorner(word));
        }
        if (primitive == Primitive::Triangles && face_.size() < 3) {
            if (file_.fractionRead() == 1) file_.refuse("the file ends in the middle of a face");
            primitive = Primitive::Lines;  // Older versions of Blender write loose edges so.
        }
        if (face_.size() >= (primitive == Primitive::Points ? 1U : 2U)) addFace(primitive);
    }

    /// Scanning programs write a point cloud as vertices alone, with their normals in the same
    /// order.
    void addLooseVertices() {
        const auto count = static_cast<uint32_t>(positions_.values.size());
        if (count == 0) return;
        face_.clear();
        for (uint32_t index = 1; index <= count; ++index) {
            face_.push_back({index, 0, normals_.values.size() == count ? index : 0});
        }
        addFace(Primitive::Points);
        warn("it has no faces, so its vertices are drawn as points");
    }

    void addFace(Primitive primitive) {
        const bool hasUvs = std::ranges::count(face_, 0U, &Corner::uv) == 0;
        const bool hasNormals = std::ranges::count(face_, 0U, &Corner::normal) == 0;
        if (std::exchange(startsPart_, false)) openParts_ = {};
        std::optional<size_t>& open = openParts_.at(static_cast<size_t>(primitive));
        if (!open || hasUvs != parts_[*open].hasUvs || hasNormals != parts_[*open].hasNormals) {
            open = parts_.size();
            parts_.push_back({materialName_, primitive, hasUvs, hasNormals});
        }
        Part& part = parts_[*open];
        part.corners.insert(part.corners.end(), face_.begin(), face_.end());
        part.faceSizes.push_back(static_cast<uint32_t>(face_.size()));
        ++faceCount_;
        if (primitive == Primitive::Triangles) triangleCount_ += face_.size() - 2;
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
        return vertices;
    }

    void addIndices(Mesh& mesh, uint32_t first, uint32_t size) {
        if (mesh.primitive != Primitive::Triangles) {
            for (uint32_t index = first; index < first + size; ++index) {
                const bool continuesLine = mesh.primitive == Primitive::Lines && index > first + 1;
                if (continuesLine) mesh.indices.push_back(index - 1);
                mesh.indices.push_back(index);
            }
            return;
        }
        polygon_.clear();
        for (const Vertex& vertex : std::span(mesh.vertices).subspan(first, size)) {
            polygon_.push_back(vertex.position);
        }
        for (const uint32_t index : triangulatePolygon(polygon_))
            mesh.indices.push_back(first + index);
    }

    /// Takes the part by value, so that its memory is freed as soon as its mesh is built.
    void addMesh(Part part) {  // NOLINT(performance-unnecessary-value-param)
        Mesh mesh;
        mesh.vertices = makeVertices(part);
        mesh.primitive = part.primitive;
        uint32_t first = 0;
        for (const uint32_t size : part.faceSizes) {
            addIndices(mesh, first, size);
            first += size;
            if (++facesBuilt_ % kItemsPerReport == 0) {
                const float built =
                    static_cast<float>(facesBuilt_) / static_cast<float>(faceCount_);
                progress_(std::lerp(kParsingFraction, 1.0F, built));
            }
        }
        if (mesh.indices.empty()) return;
        if (mesh.primitive == Primitive::Triangles) mergeEqualVertices(mesh);
        const bool colored = !colors_.empty();
        const size_t material = library_.use(part.material, colored, colored && cannotBeLit(mesh));
        model_.instances.push_back({model_.meshes.size(), glm::translate(glm::dmat4(1), origin_)});
        model_.meshes.push_back(
            {std::move(mesh.vertices), std::move(mesh.indices), material, mesh.primitive});
    }

    fs::path path_;
    StatementReader file_;
    const std::function<void(float)>& progress_;
    ImportedModel& model_;
    MaterialLibrary library_;

    /// Subtracted from every position, so that floats keep the detail of a model that lies far out.
    glm::dvec3 origin_{0};
    AttributeList positions_{"vertex"};
    AttributeList uvs_{"texture coordinate"};
    AttributeList normals_{"normal"};
    std::vector<glm::vec3> colors_;  ///< One for each position, or empty if the file has none.

    std::vector<Corner> face_;  ///< The face that is being parsed.
    std::vector<Part> parts_;
    bool startsPart_ = true;                          ///< Whether the next face starts a new part.
    std::array<std::optional<size_t>, 3> openParts_;  ///< The latest part of each primitive.
    bool hasCurves_ = false;
    size_t faceCount_ = 0;
    size_t triangleCount_ = 0;
    size_t facesBuilt_ = 0;

    std::vector<glm::vec3> polygon_;  ///< The face that is being triangulated.
    std::string materialName_;        ///< From the latest `usemtl`.
};

}  // namespace

void importObj(const fs::path& path, const std::function<void(float)>& progress,
               ImportedModel& model) {
    ObjImporter(path, progress, model).run();
}

}  // namespace midsummer
