#include "io/model/model_reader.h"

#include <tbb/parallel_for_each.h>

#include <algorithm>
#include <atomic>
#include <set>

#include "base/error.h"
#include "geometry/lod.h"
#include "geometry/mesh_sides.h"
#include "geometry/mesh_topology.h"
#include "io/files/input_file.h"
#include "io/model/import_model.h"
#include "io/model/material_reader.h"
#include "io/model/model_limits.h"

namespace midsummer {
namespace {

constexpr float kImportFraction = 0.3F;  // Parsing's part of the progress bar.
constexpr double kFarRadii = 100;        // A model this many of its radii from the origin is far.
constexpr double kMaxCoordinate = 1e12;  // Metres; squared areas must still fit in a float.

const GuardedReader<std::string, ImportedModel> kGuardedImport("model", importModel);

/// The transform from the file's axes and units to the scene's. The tables follow the order of
/// UpAxis and Units.
glm::dmat4 conversionFor(const ImportedModel& imported, const ModelImport& options) {
    const std::array<glm::dmat3, 4> rotations{
        imported.toYUp, glm::dmat3(0, 1, 0, -1, 0, 0, 0, 0, 1), glm::dmat3(1), kZUpToYUp};
    const std::array<double, 6> metres{imported.metresPerUnit, 1, 0.01, 0.001, 0.0254, 0.3048};
    return glm::dmat4(rotations.at(static_cast<size_t>(options.up)) *
                      metres.at(static_cast<size_t>(options.units)));
}

/// The centre of the bottom of the model's bounds if that is far from the origin, and otherwise
/// zero.
glm::dvec3 recentringOffset(const ImportedModel& imported, const glm::dmat4& conversion) {
    glm::dvec3 low(std::numeric_limits<double>::max());
    glm::dvec3 high = -low;
    for (const ImportedInstance& instance : imported.instances) {
        const glm::dmat4 transform = conversion * instance.transform;
        for (const Vertex& vertex : imported.meshes[instance.mesh].vertices) {
            const glm::dvec3 position(transform * glm::dvec4(vertex.position, 1));
            low = glm::min(low, position);
            high = glm::max(high, position);
        }
    }
    const glm::dvec3 base((low.x + high.x) / 2, low.y, (low.z + high.z) / 2);
    return glm::length(base) > kFarRadii * glm::distance(low, high) / 2 ? base : glm::dvec3(0);
}

Mesh transformedMesh(ImportedMesh source, const glm::dmat4& transform, const std::string& file) {
    Mesh mesh;
    mesh.material = source.material;
    mesh.vertices = std::move(source.vertices);
    mesh.indices = std::move(source.indices);
    const glm::dmat3 normalTransform = glm::transpose(glm::inverse(glm::dmat3(transform)));
    for (Vertex& vertex : mesh.vertices) {
        const glm::dvec3 position(transform * glm::dvec4(vertex.position, 1));
        if (!(glm::length(position) <= kMaxCoordinate)) {
            throw InputError(file + ": a vertex's position is not a finite number, or beyond 1e12");
        }
        // Adding zero turns -0 into 0, so that equal positions have equal bytes and can be welded.
        vertex.position = glm::vec3(position) + 0.0F;
        const glm::vec3 normal = glm::normalize(normalTransform * glm::dvec3(vertex.normal));
        vertex.normal = std::isfinite(normal.x + normal.y + normal.z) ? normal : glm::vec3(0);
        mesh.bounds.add(vertex.position);
    }
    if (glm::determinant(glm::dmat3(transform)) < 0) {
        for (size_t first = 0; first < mesh.indices.size(); first += 3) {
            std::swap(mesh.indices[first + 1], mesh.indices[first + 2]);
        }
    }
    mesh.levels = {{.indexCount = static_cast<uint32_t>(mesh.indices.size())}};
    return mesh;
}

/// Makes one mesh for each instance, with its transform applied. Moves the vertices out of
/// `imported`.
std::vector<Mesh> bakeInstances(ImportedModel& imported, const ModelImport& options,
                                const std::string& file) {
    glm::dmat4 conversion = conversionFor(imported, options);
    if (options.recentre) conversion[3] = glm::dvec4(-recentringOffset(imported, conversion), 1);
    std::vector<size_t> uses(imported.meshes.size());
    for (const ImportedInstance& instance : imported.instances) ++uses.at(instance.mesh);
    std::vector<Mesh> meshes;
    for (const ImportedInstance& instance : imported.instances) {
        ImportedMesh& source = imported.meshes[instance.mesh];
        Mesh mesh =
            transformedMesh(--uses[instance.mesh] == 0 ? std::move(source) : ImportedMesh(source),
                            conversion * instance.transform, file);
        if (hasArea(mesh)) meshes.push_back(std::move(mesh));
    }
    return meshes;
}

void addNormalsAndLods(Model& model, const std::function<void(float)>& progress) {
    double total = 0;
    for (const Mesh& mesh : model.meshes) total += static_cast<double>(mesh.indices.size());
    std::atomic<size_t> done = 0;
    tbb::parallel_for_each(model.meshes, [&](Mesh& mesh) {
        size_t left = mesh.indices.size();
        const auto advance = [&](size_t corners) {
            left -= corners;
            progress(static_cast<float>(static_cast<double>(done += corners) / total));
        };
        // The number of levels is not known in advance, and each is quicker than the last, so a
        // step counts as a quarter of what is left.
        const auto step = [&] { advance(left / 4); };
        makeMissingNormals(mesh);
        mergeEqualVertices(mesh);
        step();
        // Only opaque meshes get levels of detail. Simplifying would remove the alpha-tested quads
        // of foliage, and blended triangles must stay in the file's order.
        if (model.materials[mesh.material].alphaMode == AlphaMode::Opaque) {
            addLodLevels(mesh, step);
        }
        advance(left);
    });
    for (const Mesh& mesh : model.meshes) model.bounds.add(mesh.bounds);
}

}  // namespace

Model readModel(const std::filesystem::path& path, FileCache<Image>& textures,
                const ModelImport& options, const std::function<void(float)>& progress,
                Trust trust) {
    const auto progressRange = [&progress](float from, float to) {
        return [&progress, from, to](float fraction) {
            if (progress) progress(std::lerp(from, to, fraction));
        };
    };
    requireFile(path);
    const std::string file = path.string();
    ImportedModel imported = trust == Trust::Whole
                                 ? importModel(file, noGuard(progressRange(0, kImportFraction)))
                                 : kGuardedImport(file, file, progressRange(0, kImportFraction));

    Model model;
    model.warnings = imported.warnings;
    model.files.assign(imported.files.begin(), imported.files.end());
    model.meshes = bakeInstances(imported, options, file);
    if (model.meshes.empty()) refuseAsEmpty(file);
    readMaterials(imported, textures, model);
    if (!imported.materials.front().isGltf) chooseSidedness(model);
    addNormalsAndLods(model, [&](float fraction) {
        if (imported.isLarge) progressRange(kImportFraction, 1)(fraction);
    });

    const std::set<std::filesystem::path> files(model.files.begin(), model.files.end());
    model.files.assign(files.begin(), files.end());
    return model;
}

}  // namespace midsummer
