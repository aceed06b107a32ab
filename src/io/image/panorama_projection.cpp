// Each texel of a face gathers from the panorama with a few samples, which is quick and sharp. But
// those samples may miss a sun of a few texels, or count it twice. So whatever is far brighter than
// the mean is taken out first, and is scattered onto the faces with its exact energy.

#include "io/image/panorama_projection.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <glm/gtc/constants.hpp>

#include "base/bilinear.h"
#include "io/image/cube_texels.h"

namespace midsummer {
namespace {

using Faces = std::array<FloatImage, 6>;

constexpr int kMinFaceSide = 16;
constexpr int kMaxFaceSide = 1024;  // Six faces of floats then take 100 MB.
constexpr float kPi = glm::pi<float>();

float brightestChannel(glm::vec4 texel) {
    return std::max({texel.r, texel.g, texel.b});
}

/// The solid angle of each texel in a row.
float solidAngleInRow(glm::ivec2 size, int row) {
    const float height = kPi / static_cast<float>(size.y);
    const float sine = std::sin((static_cast<float>(row) + 0.5F) * height);
    return 2 * std::sin(height / 2) * sine * 2 * kPi / static_cast<float>(size.x);
}

/// The radiance above which light is scattered. No 8-bit image reaches it.
float highlightThreshold(const FloatImage& panorama) {
    constexpr double kTimesMean = 32;
    double sum = 0;
    for (int y = 0; y < panorama.size.y; ++y) {
        const double solidAngle = solidAngleInRow(panorama.size, y);
        for (int x = 0; x < panorama.size.x; ++x)
            sum += brightestChannel(panorama.at(x, y)) * solidAngle;
    }
    return static_cast<float>(std::max(kTimesMean * sum / (4 * kPi), 1.0));
}

/// Shares out `energy`, which is radiance times solid angle, among the four nearest texels.
void deposit(Faces& faces, glm::vec3 direction, glm::vec3 energy) {
    const auto [face, st] = cubePointOf(direction);
    const int side = faces[face].size.x;
    const glm::vec2 position = (st + 1.0F) * (0.5F * static_cast<float>(side)) - 0.5F;
    const glm::ivec2 first(glm::floor(position));
    for (const glm::ivec2 corner : {glm::ivec2(0, 0), {1, 0}, {0, 1}, {1, 1}}) {
        const glm::vec2 weight = 1.0F - glm::abs(position - glm::vec2(first + corner));
        const glm::ivec2 texel = glm::clamp(first + corner, 0, side - 1);
        faces[face].at(texel.x, texel.y) +=
            glm::vec4(energy * (weight.x * weight.y / texelSolidAngle(texel, side)), 0);
    }
}

/// Moves what is above the threshold from the panorama to the faces.
void scatterHighlights(FloatImage& panorama, Faces& faces) {
    const float threshold = highlightThreshold(panorama);
    // Each texel is cut into pieces of under half the smallest texel of a face.
    const float pieceAngle = 0.4F / static_cast<float>(faces[0].size.x);
    const glm::vec2 texelAngles = glm::vec2(2 * kPi, kPi) / glm::vec2(panorama.size);
    const glm::ivec2 pieces = glm::min(glm::ivec2(glm::ceil(texelAngles / pieceAngle)), 32);
    const int count = pieces.x * pieces.y;
    for (int y = 0; y < panorama.size.y; ++y) {
        for (int x = 0; x < panorama.size.x; ++x) {
            glm::vec4& texel = panorama.at(x, y);
            if (brightestChannel(texel) <= threshold) continue;
            const glm::vec3 kept = glm::vec3(texel) * (threshold / brightestChannel(texel));
            const glm::vec3 energy = (glm::vec3(texel) - kept) * solidAngleInRow(panorama.size, y);
            texel = {kept, texel.a};
            for (int piece = 0; piece < count; ++piece) {
                const glm::vec2 within = glm::vec2(piece % pieces.x, piece / pieces.x) + 0.5F;
                const glm::vec2 angles =
                    (glm::vec2(x, y) + within / glm::vec2(pieces)) * texelAngles;
                const float across = std::sin(angles.y);
                deposit(
                    faces,
                    {-across * std::sin(angles.x), std::cos(angles.y), across * std::cos(angles.x)},
                    energy / static_cast<float>(count));
            }
        }
    }
}

glm::vec4 sampleEquirectangular(const FloatImage& panorama, glm::vec3 direction) {
    const glm::vec2 uv(
        0.5F + std::atan2(direction.x, -direction.z) / glm::two_pi<float>(),
        std::atan2(glm::length(glm::vec2(direction.x, direction.z)), direction.y) / kPi);
    return bilinear(panorama, uv * glm::vec2(panorama.size) - 0.5F, Edge::Repeat);
}

void gather(const FloatImage& panorama, size_t face, FloatImage& image) {
    const int side = image.size.x;
    // Supersample where the panorama is finer than the face.
    const int taps = std::max(1, (panorama.size.x / 4 + side - 1) / side);
    tbb::parallel_for(0, side, [&](int y) {
        for (int x = 0; x < side; ++x) {
            glm::vec4 sum(0);
            for (int tap = 0; tap < taps * taps; ++tap) {
                const glm::vec2 st =
                    texelCentre({x * taps + tap % taps, y * taps + tap / taps}, side * taps);
                sum += sampleEquirectangular(panorama, faceDirection(face, st));
            }
            image.at(x, y) += sum / static_cast<float>(taps * taps);
        }
    });
}

}  // namespace

Faces projectPanorama(FloatImage panorama) {
    const int side = std::clamp(panorama.size.x / 4, kMinFaceSide, kMaxFaceSide);
    Faces faces;
    for (FloatImage& face : faces) face = FloatImage(glm::ivec2(side), glm::vec4(0));
    scatterHighlights(panorama, faces);
    for (size_t face = 0; face < faces.size(); ++face) gather(panorama, face, faces[face]);
    return faces;
}

}  // namespace midsummer
