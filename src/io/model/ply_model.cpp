#include "io/model/ply_model.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/gtc/matrix_transform.hpp>
#include <map>
#include <numeric>
#include <span>
#include <utility>

#include "base/error.h"
#include "geometry/mesh_topology.h"
#include "geometry/triangulation.h"
#include "io/model/mesh_defaults.h"
#include "io/model/model_limits.h"

namespace midsummer {
namespace {

constexpr float kParsingFraction = 0.7F;  // Of the progress bar; building the meshes is the rest.

bool areAllEqual(const std::vector<glm::vec4>& colors) {
    return std::ranges::adjacent_find(colors, std::not_equal_to()) == colors.end();
}

bool isTranslucent(const std::vector<glm::vec4>& colors) {
    return std::ranges::any_of(colors, [](const glm::vec4& color) { return color.a < 1; });
}

/// Turns the content of a file into one mesh for each material and kind of primitive.
class MeshBuilder {
public:
    MeshBuilder(PlyContent content, const std::filesystem::path& path, ImportedModel& model)
        : content_(std::move(content)), path_(path), model_(model) {}

    void run() && {
        chooseFaceColors();
        blended_ = isTranslucent(content_.colors) || isTranslucent(content_.faces.colors) ||
                   isTranslucent(content_.edges.colors);
        for (size_t index = 0; index < content_.colors.size(); ++index) {
            paint(content_.vertices[index], content_.colors[index]);
        }
        if (content_.faces.corners.empty() && content_.edges.corners.empty()) {
            addPointCloud();
        } else {
            addPolygons(content_.edges, true);
            addPolygons(content_.faces, false);
        }
        for (const std::string& warning : content_.warnings) {
            model_.warnings.push_back(fmt::format("{}: {}", path_.string(), warning));
        }
    }

private:
    /// A file may colour its surface in several ways at once, of which all but one usually hold a
    /// default. They are alternatives, so the face colours yield to any other that varies.
    void chooseFaceColors() {
        std::vector<glm::vec4>& colors = content_.faces.colors;
        const bool uniform = areAllEqual(colors);
        const bool yields = !content_.textures.empty() || !areAllEqual(content_.colors) ||
                            (uniform && !content_.colors.empty());
        if (!yields) return;
        if (!uniform) {
            content_.warnings.emplace_back(
                "its face colours are not used, since it has vertex colours or a texture");
        }
        colors.clear();
    }

    /// Alpha lies in a mesh's extras, which here are a table of its 256 levels.
    void paint(Vertex& vertex, const glm::vec4& color) const {
        vertex.color = color;
        if (blended_) vertex.source = static_cast<uint32_t>(std::lround(255 * color.a));
    }

    void addPointCloud() {
        Mesh mesh;
        mesh.primitive = Primitive::Points;
        mesh.vertices = std::move(content_.vertices);
        // Depth cameras write NaN for each pixel that saw nothing.
        const size_t unplaced = std::erase_if(mesh.vertices, [](const Vertex& vertex) {
            return !std::isfinite(vertex.position.x + vertex.position.y + vertex.position.z);
        });
        if (unplaced > 0) {
            content_.warnings.push_back(
                fmt::format("{} points with no finite position are not drawn", unplaced));
        }
        mesh.indices.resize(mesh.vertices.size());
        std::iota(mesh.indices.begin(), mesh.indices.end(), 0);
        addMesh(std::move(mesh), 0, !content_.colors.empty());
    }

    void addPolygons(const PlyPolygons& polygons, bool areEdges) {
        // With no values of their own, triangles can share the file's vertices.
        const bool shares =
            polygons.uvs.empty() && polygons.colors.empty() && polygons.materials.empty();
        const int choices = static_cast<int>(content_.textures.empty() ? content_.materials.size()
                                                                       : content_.textures.size());
        std::map<std::pair<Primitive, int>, Mesh> meshes;
        std::vector<glm::vec3> outline;
        size_t first = 0;
        for (size_t polygon = 0; polygon < polygons.sizes.size();
             first += polygons.sizes[polygon++]) {
            const uint32_t size = polygons.sizes[polygon];
            if (size == 0) continue;
            const bool isSurface = size > 2 && !areEdges;
            const Primitive primitive = isSurface  ? Primitive::Triangles
                                        : size > 1 ? Primitive::Lines
                                                   : Primitive::Points;
            const int material = polygons.materials.empty() ? 0 : polygons.materials[polygon];
            Mesh& mesh = meshes[{primitive, material < choices ? material : -1}];
            const auto addCorner = [&](uint32_t corner) {
                const uint32_t index = polygons.corners[first + corner];
                if (shares && isSurface) return mesh.indices.push_back(index);
                mesh.indices.push_back(static_cast<uint32_t>(mesh.vertices.size()));
                Vertex& vertex = mesh.vertices.emplace_back(content_.vertices[index]);
                if (!polygons.uvs.empty()) vertex.uv = polygons.uvs[first + corner];
                if (!polygons.colors.empty()) paint(vertex, polygons.colors[polygon]);
            };
            if (isSurface && size > 3) {
                outline.clear();
                for (const uint32_t index : std::span(polygons.corners).subspan(first, size)) {
                    outline.push_back(content_.vertices[index].position);
                }
                for (const uint32_t corner : triangulatePolygon(outline)) addCorner(corner);
                continue;
            }
            for (uint32_t corner = 0; corner < size; ++corner) {
                if (!isSurface && corner > 1) addCorner(corner - 1);  // Each segment has two ends.
                addCorner(corner);
            }
        }
        for (auto& [key, mesh] : meshes) {
            mesh.primitive = key.first;
            if (mesh.primitive == Primitive::Triangles && !mesh.indices.empty()) {
                if (shares) mesh.vertices = std::exchange(content_.vertices, {});
                mergeEqualVertices(mesh);
            }
            addMesh(std::move(mesh), key.second,
                    !content_.colors.empty() || !polygons.colors.empty());
        }
    }

    ImportedMaterial makeMaterial(int index, bool colored) const {
        ImportedMaterial material;
        material.values.baseColor = glm::vec3(colored ? 1 : kDefaultAlbedo);
        if (index < 0) return material;
        if (index < std::ssize(content_.textures)) {
            ImportedMap& map = material.map(TextureSlot::BaseColor);
            map.name = content_.textures[index];
            map.folder = path_.parent_path().string();
            map.location = path_.string();
        } else if (index < std::ssize(content_.materials)) {
            material = content_.materials[index];
            if (colored) material.values.baseColor = glm::vec3(1);
        }
        return material;
    }

    void addMesh(Mesh mesh, int materialIndex, bool colored) {
        if (mesh.indices.empty()) return;
        ImportedMaterial material = makeMaterial(materialIndex, colored);
        material.values.doubleSided = true;  // PLY does not say which way its faces are wound.
        material.values.unlit = colored && cannotBeLit(mesh);
        ImportedMesh imported{std::move(mesh.vertices), std::move(mesh.indices),
                              model_.materials.size(), mesh.primitive};
        if (blended_ && colored) {
            material.values.alphaMode = AlphaMode::Blend;
            for (int level = 0; level <= 255; ++level) {
                imported.extras.push_back({.alpha = static_cast<float>(level) / 255});
            }
        }
        model_.materials.push_back(std::move(material));
        model_.instances.push_back(
            {model_.meshes.size(), glm::translate(glm::dmat4(1), content_.origin)});
        model_.meshes.push_back(std::move(imported));
    }

    PlyContent content_;
    const std::filesystem::path& path_;
    ImportedModel& model_;
    bool blended_ = false;
};

}  // namespace

void importPly(std::string_view bytes, const std::filesystem::path& path,
               const std::function<void(float)>& progress, ImportedModel& model) {
    PlyContent content;
    try {
        content =
            parsePlyContent(bytes, [&](float fraction) { progress(kParsingFraction * fraction); });
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", path.string(), error.what()));
    }
    double triangles = 0;
    for (const uint32_t size : content.faces.sizes) triangles += std::max(size, 2U) - 2;
    checkTriangleCount(path.string(), triangles);
    MeshBuilder(std::move(content), path, model).run();
    if (model.meshes.empty()) refuseAsEmpty(path.string());
    progress(1);
}

}  // namespace midsummer
