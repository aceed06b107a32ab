#include "trace/denoiser.h"

#include <tbb/parallel_for.h>

#include <array>

#include "trace/sampling.h"

namespace midsummer::trace {
namespace {

/// The B3 spline, from its middle outwards.
constexpr std::array<float, 3> kKernel{1, 2.0F / 3, 1.0F / 6};
/// A tap's weight falls to about 1/e at these differences: of the light in standard deviations, of
/// the normal, and of the distance as a share of itself.
constexpr float kLightTolerance = 2.2F;
constexpr float kNormalTolerance = 0.2F;
constexpr float kDistanceTolerance = 0.02F;
/// A channel of the albedo is taken to be at least this share of their mean.
constexpr float kMinChannel = 0.05F;
/// With fewer paths than this, a pixel's variance is found from its neighbours.
constexpr int kMinPathsForVariance = 4;

struct Guide {
    glm::vec3 hue{0};  ///< The albedo over its mean.
    float albedo = 0;
    glm::vec3 normal{0};
    float normalVariance = 0;
    float distance = 0;  ///< 0 where there is nothing to filter.
    float slope = 0;     ///< The change of the distance from one pixel to the next.
};

void forEachPixel(glm::ivec2 size, const auto& visit) {
    tbb::parallel_for(0, size.y, [&](int y) {
        for (int x = 0; x < size.x; ++x) visit(x, y);
    });
}

/// Visits the pixels of a square that is `radius` steps to each side, within the picture.
void forEachTap(glm::ivec2 size, glm::ivec2 centre, int radius, int step, const auto& visit) {
    const glm::ivec2 first = -glm::min(centre / step, radius);
    const glm::ivec2 last = glm::min((size - 1 - centre) / step, radius);
    for (int dy = first.y; dy <= last.y; ++dy) {
        for (int dx = first.x; dx <= last.x; ++dx)
            visit(centre.x + dx * step, centre.y + dy * step, std::abs(dx), std::abs(dy));
    }
}

/// About exp(-x), and exactly 0 from 8 on.
float falloff(float x) {
    return square(square(square(std::max(1 - x / 8, 0.0F))));
}

glm::vec3 divisorOf(const NoisyPixel& pixel) {
    return glm::max(pixel.albedo, kMinChannel * meanOf(pixel.albedo));
}

/// How unlike two surfaces are that lie this many pixels apart.
float mismatch(const Guide& a, const Guide& b, float pixels) {
    // Leaves give each pixel many normals, and its mean then says little.
    const float normals = square(kNormalTolerance) + 2 * (a.normalVariance + b.normalVariance);
    const float distances =
        kDistanceTolerance * a.distance * (1 + 10 * normals) + std::max(a.slope, b.slope) * pixels;
    return lengthSquared(a.normal - b.normal) / normals +
           square((a.distance - b.distance) / distances);
}

/// On each axis the gentler side is taken, since the other may cross an outline.
void findSlopes(Grid<Guide>& guides) {
    forEachPixel(guides.size, [&](int x, int y) {
        Guide& guide = guides.at(x, y);
        const auto change = [&](int dx, int dy) {
            const glm::ivec2 at(x + dx, y + dy);
            if (at != glm::clamp(at, {0, 0}, guides.size - 1)) return guide.distance;
            return std::abs(guides.at(at.x, at.y).distance - guide.distance);
        };
        guide.slope =
            std::max(std::min(change(-1, 0), change(1, 0)), std::min(change(0, -1), change(0, 1)));
    });
}

/// The variance of the light around each pixel: the mean of their own, or the pixel's if that is
/// more, or else that between them.
GreyImage localVariance(const FloatImage& light, const Grid<Guide>& guides, int radius, bool own) {
    GreyImage variance(light.size);
    forEachPixel(light.size, [&](int x, int y) {
        if (guides.at(x, y).distance == 0) return;
        glm::vec4 sum(0);
        forEachTap(light.size, {x, y}, radius, 1, [&](int tapX, int tapY, int, int) {
            if (guides.at(tapX, tapY).distance == 0) return;
            const glm::vec4& tap = light.at(tapX, tapY);
            sum += glm::vec4(meanOf(tap), square(meanOf(tap)), tap.w, 1);
        });
        sum /= sum.w;
        variance.at(x, y) =
            own ? std::max(sum.z, light.at(x, y).w) : std::max(sum.y - square(sum.x), 0.0F);
    });
    return variance;
}

/// One level. The fourth channel of the light is its variance.
FloatImage filtered(const FloatImage& light, const Grid<Guide>& guides, int step) {
    // A pixel whose paths all missed a light has no variance of its own, so its neighbours' counts.
    const GreyImage noise = localVariance(light, guides, step == 1 ? 2 : 1, true);
    FloatImage result(light.size);
    forEachPixel(light.size, [&](int x, int y) {
        const Guide& guide = guides.at(x, y);
        if (guide.distance == 0) return;
        const glm::vec3 own = light.at(x, y);
        glm::vec4 sum(0);
        float weights = 0;
        forEachTap(light.size, {x, y}, 2, step, [&](int tapX, int tapY, int dx, int dy) {
            const Guide& other = guides.at(tapX, tapY);
            if (other.distance == 0) return;
            const glm::vec4& tap = light.at(tapX, tapY);
            // Both pixels' noise counts, so a bright one gives to a dark one as much as it takes.
            const float allowed =
                square(kLightTolerance) * (noise.at(x, y) + noise.at(tapX, tapY)) + 1e-20F;
            const float unlike =
                lengthSquared((glm::vec3(tap) - own) * glm::min(guide.hue, other.hue)) /
                    (3 * allowed) +
                mismatch(guide, other, static_cast<float>((dx + dy) * step));
            // Dividing by a much darker albedo has magnified whatever else that pixel holds.
            const float trust = std::min(2 * other.albedo / guide.albedo, 1.0F);
            const float weight = kKernel[dx] * kKernel[dy] * trust * falloff(unlike);
            sum += tap * glm::vec4(glm::vec3(weight), square(weight));
            weights += weight;
        });
        result.at(x, y) = sum / glm::vec4(glm::vec3(weights), square(weights));
    });
    return result;
}

}  // namespace

void addDenoised(const std::function<NoisyPixel(int, int)>& pixelAt, int paths, int levels,
                 FloatImage& sum) {
    FloatImage light(sum.size);
    Grid<Guide> guides(sum.size);
    forEachPixel(sum.size, [&](int x, int y) {
        const NoisyPixel pixel = pixelAt(x, y);
        if (meanOf(pixel.albedo) < 1e-6F || pixel.distance <= 0) {
            sum.at(x, y) += glm::vec4(pixel.radiance, 0);
            return;
        }
        const glm::vec3 divisor = divisorOf(pixel);
        light.at(x, y) = {pixel.radiance / divisor, pixel.variance / square(meanOf(divisor))};
        guides.at(x, y) = {divisor / meanOf(divisor), meanOf(divisor), pixel.normal,
                           saturate(1 - lengthSquared(pixel.normal)), pixel.distance};
    });
    if (std::ranges::all_of(guides.texels, [](const Guide& guide) { return guide.distance == 0; }))
        return;
    findSlopes(guides);
    if (paths < kMinPathsForVariance) {
        const GreyImage variance = localVariance(light, guides, 2, false);
        forEachPixel(sum.size, [&](int x, int y) { light.at(x, y).w = variance.at(x, y); });
    }
    for (int level = 0; level < levels; ++level) light = filtered(light, guides, 1 << level);
    forEachPixel(sum.size, [&](int x, int y) {
        sum.at(x, y) += glm::vec4(glm::vec3(light.at(x, y)) * divisorOf(pixelAt(x, y)), 0);
    });
}

}  // namespace midsummer::trace
