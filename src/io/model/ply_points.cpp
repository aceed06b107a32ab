#include "io/model/ply_points.h"

#include <fmt/format.h>

#include <cmath>

#include "base/error.h"
#include "io/model/ply_reader.h"

namespace midsummer {
namespace {

constexpr double kMaxMagnitude = 1e6;

glm::vec3 vectorOf(const PlyRecord& record, const std::vector<size_t>& properties, uint64_t index) {
    const glm::dvec3 vector(record[properties[0]], record[properties[1]], record[properties[2]]);
    if (glm::all(glm::lessThanEqual(glm::abs(vector), glm::dvec3(kMaxMagnitude)))) return vector;
    throw InputError(fmt::format("vertex {} has a value that is not a number within {:g}",
                                 index + 1, kMaxMagnitude));
}

PlyPoints readPoints(PlyReader& reader, const PlyElement& element) {
    const std::vector<size_t> position = element.scalars({"x", "y", "z"});
    const std::vector<size_t> velocity = element.scalars({"vx", "vy", "vz"});
    if (position.empty()) throw InputError("its vertices need one x, one y and one z");
    if (element.count > kMaxPlyPoints) {
        throw InputError(
            fmt::format("it has {} points, and the most is {}", element.count, kMaxPlyPoints));
    }
    PlyPoints points;
    points.positions.reserve(element.count);
    for (uint64_t index = 0; index < element.count; ++index) {
        const PlyRecord& record = reader.read(element, index);
        points.positions.push_back(vectorOf(record, position, index));
        if (!velocity.empty()) points.velocities.push_back(vectorOf(record, velocity, index));
    }
    return points;
}

}  // namespace

PlyPoints parsePlyPoints(std::string_view bytes) {
    PlyReader reader(bytes);
    for (const PlyElement& element : reader.elements()) {
        reader.requireRoomFor(element);
        if (element.name == "vertex") return readPoints(reader, element);
        reader.skip(element);
    }
    throw InputError("it has no vertex element");
}

}  // namespace midsummer
