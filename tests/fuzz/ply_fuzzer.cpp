#include <cmath>

#include "base/error.h"
#include "fuzzing.h"
#include "io/model/ply_model.h"
#include "io/model/ply_points.h"

namespace midsummer {
namespace {

void parseAsModel(std::string_view bytes) {
    ImportedModel model;
    try {
        importPly(
            bytes, "fuzzed.ply", [](float) {}, model);
    } catch (const InputError&) {
        return;
    }
    for (const ImportedMesh& mesh : model.meshes) {
        require(mesh.material < model.materials.size(), "every mesh has a material");
        require(mesh.indices.size() <= 3 * bytes.size(), "memory is in proportion to the file");
        for (const uint32_t index : mesh.indices) {
            require(index < mesh.vertices.size(), "every index names a vertex");
        }
    }
}

}  // namespace

void parse(std::string_view bytes) {
    parseAsModel(bytes);
    const PlyPoints points = parsePlyPoints(bytes);
    require(points.positions.size() <= bytes.size(), "memory is in proportion to the file");
    require(points.velocities.empty() || points.velocities.size() == points.positions.size(),
            "every point has a velocity, or none has");
    for (const auto* vectors : {&points.positions, &points.velocities}) {
        for (const glm::vec3 one : *vectors) {
            require(std::isfinite(one.x) && std::isfinite(one.y) && std::isfinite(one.z),
                    "every value is finite");
        }
    }
}

}  // namespace midsummer
