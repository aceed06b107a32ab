#include "geometry/point_size.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace midsummer {
namespace {

// These three are fractions of the model's radius.
constexpr float kLineWidth = 0.005F;
constexpr float kMarkWidth = 0.02F;
constexpr float kMaxPointWidth = 0.06F;
constexpr float kLonePointRadius = 0.01F;  // Metres, for a model with no extent.
constexpr size_t kMinCloudPoints = 200;
/// Discs this many spacings wide cover 1 - exp(-pi), or 96%, of a surface sampled at random.
constexpr float kOverlap = 2;

/// The side of the square of surface that each point near this one has to itself: a disc that
/// reaches to the k-th nearest neighbour holds k points.
float spacingAt(glm::vec3 centre, const std::vector<glm::vec3>& points) {
    constexpr size_t kNeighbours = 8;
    std::array<float, kNeighbours> nearest{};  // Squared distances, rising.
    nearest.fill(std::numeric_limits<float>::max());
    for (const glm::vec3& point : points) {
        const float squared = glm::dot(point - centre, point - centre);
        if (squared >= nearest.back() || squared == 0) continue;
        nearest.back() = squared;
        std::ranges::sort(nearest);
    }
    return std::sqrt(nearest.back() / kNeighbours * std::numbers::pi_v<float>);
}

float medianSpacing(const std::vector<glm::vec3>& points) {
    constexpr size_t kSamples = 63;
    std::array<float, kSamples> spacings{};
    tbb::parallel_for(size_t{0}, kSamples, [&](size_t sample) {
        // Steps of the golden ratio fall into no rhythm with a scanner's rows.
        const double place = std::fmod(std::numbers::phi * static_cast<double>(sample + 1), 1.0);
        spacings[sample] = spacingAt(
            points[static_cast<size_t>(place * static_cast<double>(points.size()))], points);
    });
    std::ranges::sort(spacings);
    return spacings[kSamples / 2];
}

}  // namespace

void choosePointSizes(Model& model) {
    // One scan may be split among many meshes, so all points are measured together.
    std::vector<glm::vec3> points;
    for (const Mesh& mesh : model.meshes) {
        if (mesh.primitive != Primitive::Points) continue;
        for (const Vertex& vertex : mesh.vertices) points.push_back(vertex.position);
    }
    if (model.bounds.radius() == 0) {
        model.bounds = {model.bounds.min - kLonePointRadius, model.bounds.max + kLonePointRadius};
    }
    const float radius = model.bounds.radius();
    const float pointWidth =
        points.size() < kMinCloudPoints
            ? kMarkWidth * radius
            : std::min(kOverlap * medianSpacing(points), kMaxPointWidth * radius);
    for (Mesh& mesh : model.meshes) {
        if (mesh.primitive == Primitive::Points) mesh.pointSize = pointWidth;
        if (mesh.primitive == Primitive::Lines) mesh.pointSize = kLineWidth * radius;
    }
}

}  // namespace midsummer
