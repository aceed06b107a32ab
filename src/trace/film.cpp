#include "trace/film.h"

#include <tbb/blocked_range2d.h>
#include <tbb/parallel_for.h>

#include "trace/denoiser.h"

namespace midsummer::trace {
namespace {

constexpr int kTileSide = 16;

void forEachPixel(glm::ivec2 size, const auto& visit) {
    const tbb::blocked_range2d<int> all(0, size.y, kTileSide, 0, size.x, kTileSide);
    const auto inTile = [&](const tbb::blocked_range2d<int>& tile) {
        for (int y = tile.rows().begin(); y < tile.rows().end(); ++y) {
            for (int x = tile.cols().begin(); x < tile.cols().end(); ++x) visit(x, y);
        }
    };
    tbb::parallel_for(all, inTile, tbb::simple_partitioner());
}

}  // namespace

void Film::addPaths(const PathIntegrator& integrator, int count,
                    const std::atomic<bool>* cancelled) {
    forEachPixel(pixels_.size, [&](int x, int y) {
        if (cancelled == nullptr || !*cancelled) addToPixel(integrator, {x, y}, count);
    });
    paths_ += count;
}

void Film::addToPixel(const PathIntegrator& integrator, glm::ivec2 place, int count) {
    Pixel& pixel = pixels_.at(place.x, place.y);
    const uint32_t stream = Sampler::hash(camera_.seed) + place.y * pixels_.size.x + place.x;
    const glm::vec2 centre = glm::vec2(place.x, pixels_.size.y - 1 - place.y) + 0.5F;
    const glm::vec2 toUv = 1.0F / glm::vec2(pixels_.size);
    for (int index = paths_; index < paths_ + count; ++index) {
        Sampler sampler(stream, index);
        const glm::vec2 uv = (centre + (sampler.next2D() - 0.5F) * camera_.pixelWidth) * toUv;
        const glm::vec3 ahead = camera_.screenToRay * glm::vec3(uv, 1);
        const CameraSample seen = integrator.fromCamera(
            {camera_.eye + ahead * camera_.nearPlane, glm::normalize(ahead)}, sampler);

        const float surface = meanOf(seen.surface);
        const float air = meanOf(seen.air);
        // One path that overflows must not spoil its pixel.
        if (!std::isfinite(square(surface) + square(air) + meanOf(seen.sharp) + seen.weight))
            continue;
        CameraSample& sum = pixel.sum;
        sum.sharp += seen.sharp;
        sum.surface += seen.surface;
        sum.air += seen.air;
        sum.backdrop += seen.backdrop;
        sum.albedo += seen.albedo;
        sum.normal += seen.normal;
        sum.distance += seen.distance;
        sum.weight += seen.weight;
        sum.airOpacity += seen.airOpacity;
        pixel.surfaceSquares += square(surface);
        pixel.airSquares += square(air);
    }
}

TracedPicture Film::develop(bool denoise) const {
    const glm::ivec2 size = pixels_.size;
    const auto count = static_cast<float>(paths_);
    TracedPicture picture{FloatImage(size), FloatImage(size), paths_};
    forEachPixel(size, [&](int x, int y) {
        const CameraSample& sum = pixels_.at(x, y).sum;
        const glm::vec3 radiance = denoise ? sum.sharp : sum.sharp + sum.surface + sum.air;
        picture.radiance.at(x, y) = {radiance / count, 1};
        picture.backdrop.at(x, y) = {sum.backdrop / count, 1};
    });
    if (!denoise) return picture;

    const auto varianceOfMean = [&](glm::vec3 sum, float squares) {
        return std::max(squares / count - square(meanOf(sum) / count), 0.0F) /
               std::max(count - 1, 1.0F);
    };
    const auto surfaceAt = [&](int x, int y) {
        const auto& [sum, squares, unused] = pixels_.at(x, y);
        const float weight = std::max(sum.weight, 1e-20F);
        return NoisyPixel{sum.surface / count, varianceOfMean(sum.surface, squares),
                          sum.albedo / count, sum.normal / weight, sum.distance / weight};
    };
    // The air has no surface. Its opacity holds the outlines of what stands in it, as an albedo
    // would.
    const auto airAt = [&](int x, int y) {
        const auto& [sum, unused, squares] = pixels_.at(x, y);
        return NoisyPixel{sum.air / count,
                          varianceOfMean(sum.air, squares),
                          glm::vec3(sum.airOpacity / count),
                          {0, 0, 1},
                          1};
    };
    addDenoised(surfaceAt, paths_, picture.radiance);
    addDenoised(airAt, paths_, picture.radiance);
    return picture;
}

}  // namespace midsummer::trace
