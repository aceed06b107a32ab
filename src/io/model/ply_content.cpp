#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/words.h"
#include "io/files/limits.h"
#include "io/files/text_file.h"
#include "io/image/image_reader.h"
#include "io/model/mesh_defaults.h"
#include "io/model/phong.h"
#include "io/model/ply_model.h"
#include "io/model/ply_reader.h"

namespace midsummer {
namespace {

using Properties = std::vector<size_t>;

constexpr uint64_t kRecordsPerReport = 200'000;

Properties firstOf(const PlyElement& element,
                   std::initializer_list<std::initializer_list<std::string_view>> spellings) {
    for (const auto& names : spellings) {
        if (Properties found = element.scalars(names); !found.empty()) return found;
    }
    return {};
}

glm::dvec3 vectorOf(const PlyRecord& record, const Properties& properties) {
    return {record[properties[0]], record[properties[1]], record[properties[2]]};
}

/// Gathers an element's colours. Their scale is known only when all have been seen.
class ColorColumn {
public:
    explicit ColorColumn(const PlyElement& element)
        : element_(element),
          rgb_(firstOf(element, {{"red", "green", "blue"},
                                 {"diffuse_red", "diffuse_green", "diffuse_blue"},
                                 {"r", "g", "b"}})),
          alpha_(element.scalar({"alpha", "diffuse_alpha"})) {
        if (!rgb_.empty()) return;
        rgb_ = element.scalars({"f_dc_0", "f_dc_1", "f_dc_2"});
        harmonic_ = !rgb_.empty();
    }

    void add(const PlyRecord& record) {
        // A splat's mean colour is the constant term of its spherical harmonics (Kerbl et al. 2023,
        // "3D Gaussian Splatting for Real-Time Radiance Field Rendering").
        constexpr double kConstantHarmonic = 0.28209479;
        if (rgb_.empty()) return;
        glm::dvec3 rgb = vectorOf(record, rgb_);
        if (harmonic_) rgb = glm::clamp(0.5 + kConstantHarmonic * rgb, 0.0, 1.0);
        colors_.emplace_back(rgb, alpha_ ? record[*alpha_] : 0);
    }

    /// Linear colours, or none if the element has none.
    std::vector<glm::vec4> decode() && {
        if (colors_.empty()) return {};
        glm::vec4 most(0);
        for (const glm::vec4& color : colors_) most = glm::max(most, color);
        const float white = fullScale(rgb_[0], std::max({most.r, most.g, most.b}));
        // Some programs write an alpha of 0 throughout for a model that they mean to be solid.
        const float solid = alpha_ && most.a > 0 ? fullScale(*alpha_, most.a) : 0;
        for (glm::vec4& color : colors_) {
            for (int channel = 0; channel < 3; ++channel) {
                color[channel] = linearFromSrgb(saturate(color[channel] / white));
            }
            color.a = solid > 0 ? saturate(color.a / solid) : 1;
        }
        return std::move(colors_);
    }

private:
    /// Values of 0 to 255 are found in every type, so the largest value decides too.
    float fullScale(size_t property, float largest) const {
        const bool isReal = element_.properties[property].type.kind == PlyType::Kind::Real;
        if (isReal) return largest > 2 ? 255 : 1;
        return largest > 255 ? 65535 : 255;
    }

    const PlyElement& element_;
    Properties rgb_;
    std::optional<size_t> alpha_;
    bool harmonic_ = false;
    std::vector<glm::vec4> colors_;
};

class ContentParser {
public:
    ContentParser(std::string_view bytes, const std::function<void(float)>& progress)
        : reader_(bytes), size_(static_cast<float>(bytes.size())), progress_(progress) {}

    PlyContent parse() && {
        const auto& elements = reader_.elements();
        const auto vertices = std::ranges::find(elements, "vertex", &PlyElement::name);
        if (vertices == elements.end()) throw InputError("it has no vertex element");
        vertexCount_ = vertices->count;
        for (const PlyElement& element : elements) {
            reader_.requireRoomFor(element);
            if (&element == &*vertices) {
                readVertices(element);
            } else if (element.count > 0) {
                readOther(element);
            }
        }
        for (std::string_view comment : reader_.comments()) {
            if (lowerCase(takeWord(comment)) != "texturefile") continue;
            content_.textures.push_back(replaced(trimmed(comment), "\"", ""));
        }
        if (reader_.skippedValues()) warn("values that its header does not declare were not used");
        return std::move(content_);
    }

private:
    void warn(std::string_view text) { content_.warnings.emplace_back(text); }

    void readOther(const PlyElement& element) {
        const bool isFirstFaces = content_.faces.sizes.empty();
        if (element.name == "face" && isFirstFaces) return readPolygons(element, content_.faces);
        if (element.name == "tristrips") return readStrips(element);
        if (element.name == "edge" && content_.edges.sizes.empty()) {
            return readPolygons(element, content_.edges);
        }
        if (element.name == "material") return readMaterials(element);
        if (element.list({"vertex_indices", "vertex_index"})) {
            warn(fmt::format("its element '{}' is not drawn", utf8OrWestern(element.name)));
        }
        reader_.skip(element);
    }

    template <typename Visitor>
    void forEachRecord(const PlyElement& element, const Visitor& visit) {
        for (uint64_t index = 0; index < element.count && !element.properties.empty(); ++index) {
            visit(reader_.read(element, index));
            if (index % kRecordsPerReport == kRecordsPerReport - 1) {
                progress_(1 - static_cast<float>(reader_.bytesLeft()) / size_);
            }
        }
    }

    void readVertices(const PlyElement& element) {
        const Properties position = element.scalars({"x", "y", "z"});
        const Properties normal =
            firstOf(element, {{"nx", "ny", "nz"}, {"normal_x", "normal_y", "normal_z"}});
        const auto u = element.scalar({"s", "u", "texture_u", "texture_s", "tx"});
        const auto v = element.scalar({"t", "v", "texture_v", "texture_t", "ty"});
        if (element.scalar({"packed_position"})) {
            throw InputError(
                "it holds compressed Gaussian splats, which are not read; export them as plain "
                "PLY");
        }
        if (position.empty()) throw InputError("its vertices need one x, one y and one z");
        if (element.scalar({"f_dc_0"})) {
            warn("its Gaussian splats are drawn as points, without their shapes and opacities");
        }
        ColorColumn colors(element);
        bool hasOrigin = false;
        content_.vertices.reserve(element.count);
        forEachRecord(element, [&](const PlyRecord& record) {
            const glm::dvec3 place = vectorOf(record, position);
            if (!hasOrigin && std::isfinite(place.x + place.y + place.z)) {
                content_.origin = localOriginNear(place);
                hasOrigin = true;
            }
            Vertex& vertex = content_.vertices.emplace_back();
            vertex.position = place - content_.origin;
            vertex.normal = normal.empty() ? glm::dvec3(0) : vectorOf(record, normal);
            if (u && v) vertex.uv = uvFromTop(glm::vec2(record[*u], record[*v]));
            colors.add(record);
        });
        content_.colors = std::move(colors).decode();
    }

    uint32_t vertexIndex(double value, const PlyElement& element) const {
        if (value >= 0 && value < static_cast<double>(vertexCount_) && value == std::floor(value)) {
            return static_cast<uint32_t>(value);
        }
        throw InputError(
            fmt::format("one of its '{}' names vertex {}, but it has {}, counted from 0",
                        element.name, value, vertexCount_));
    }

    void readPolygons(const PlyElement& element, PlyPolygons& polygons) {
        const auto corners = element.list({"vertex_indices", "vertex_index"});
        const Properties ends = firstOf(element, {{"vertex1", "vertex2"}, {"v1", "v2"}});
        const auto uvs = element.list({"texcoord", "texcoords"});
        const auto material = element.scalar({"texnumber", "material_index"});
        if (!corners && ends.empty()) {
            warn(fmt::format("its element '{}' is not drawn: it has no vertex_indices",
                             element.name));
            return reader_.skip(element);
        }
        ColorColumn colors(element);
        polygons.sizes.reserve(element.count);
        forEachRecord(element, [&](const PlyRecord& record) {
            const size_t size = corners ? record.list(*corners).size() : ends.size();
            for (size_t corner = 0; corner < size; ++corner) {
                const double index = corners ? record.list(*corners)[corner] : record[ends[corner]];
                polygons.corners.push_back(vertexIndex(index, element));
                if (!uvs) continue;
                const auto list = record.list(*uvs);
                const size_t at = 2 * corner;
                polygons.uvs.push_back(at + 1 < list.size()
                                           ? uvFromTop(glm::vec2(list[at], list[at + 1]))
                                           : glm::vec2(0));
            }
            polygons.sizes.push_back(static_cast<uint32_t>(size));
            if (material) {
                const double index = record[*material];
                polygons.materials.push_back(
                    index >= 0 && index < kMaxTriangles ? static_cast<int>(index) : -1);
            }
            colors.add(record);
        });
        polygons.colors = std::move(colors).decode();
    }

    /// In a strip, each index makes a triangle with the two before it, and -1 starts a new strip.
    void readStrips(const PlyElement& element) {
        const auto indices = element.list({"vertex_indices", "vertex_index"});
        if (!indices) throw InputError("its tristrips have no vertex_indices");
        PlyPolygons& faces = content_.faces;
        forEachRecord(element, [&](const PlyRecord& record) {
            size_t length = 0;
            glm::uvec3 last(0);
            for (const double value : record.list(*indices)) {
                const bool restarts = value == -1 || value == std::numeric_limits<uint32_t>::max();
                length = restarts ? 0 : length + 1;
                if (!restarts) last = {last.y, last.z, vertexIndex(value, element)};
                if (length < 3 || last.x == last.y || last.y == last.z || last.x == last.z)
                    continue;
                // Every second triangle runs the other way round.
                const bool turned = length % 2 == 0;
                faces.corners.insert(faces.corners.end(),
                                     {turned ? last.y : last.x, turned ? last.x : last.y, last.z});
                faces.sizes.push_back(3);
            }
        });
        if (!faces.uvs.empty()) faces.uvs.resize(faces.corners.size(), glm::vec2(0));
        if (!faces.colors.empty()) faces.colors.resize(faces.sizes.size(), glm::vec4(1));
        if (!faces.materials.empty()) faces.materials.resize(faces.sizes.size(), -1);
    }

    void readMaterials(const PlyElement& element) {
        const Properties diffuse =
            element.scalars({"diffuse_red", "diffuse_green", "diffuse_blue"});
        const auto exponent = element.scalar({"specular_power", "phong_power"});
        const auto opacity = element.scalar({"opacity"});
        if (diffuse.empty()) return reader_.skip(element);
        const auto scaleOf = [&](size_t property) {
            const PlyType type = element.properties[property].type;
            return type.kind == PlyType::Kind::Real ? 1.0 : type.bytes == 2 ? 65535.0 : 255.0;
        };
        forEachRecord(element, [&](const PlyRecord& record) {
            ImportedMaterial& material = content_.materials.emplace_back();
            const glm::vec3 color = vectorOf(record, diffuse) / scaleOf(diffuse[0]);
            material.values.baseColor = {saturate(color.r), saturate(color.g), saturate(color.b)};
            Phong phong;
            if (exponent) phong.exponent = static_cast<float>(record[*exponent]);
            if (opacity) phong.opacity = static_cast<float>(record[*opacity] / scaleOf(*opacity));
            applyPhong(phong, material);
        });
    }

    PlyReader reader_;
    float size_;
    const std::function<void(float)>& progress_;
    uint64_t vertexCount_ = 0;
    PlyContent content_;
};

}  // namespace

PlyContent parsePlyContent(std::string_view bytes, const std::function<void(float)>& progress) {
    return ContentParser(bytes, progress).parse();
}

}  // namespace midsummer
