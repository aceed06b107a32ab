#include "io/image/cube_layout.h"

#include <algorithm>

namespace midsummer {
namespace {

using Faces = std::array<FloatImage, 6>;

constexpr size_t kTop = 2;
constexpr size_t kBottom = 3;
constexpr int kSamplesPerEdge = 64;
// Another layout is chosen only if its seam error is under this fraction of that of OpenGL's.
constexpr float kClearlyBetter = 0.5F;
// A seam error too large to come from a sky's own detail.
constexpr float kObviousSeamError = 0.1F;

/// How an image is mirrored and rotated on its face of the cube.
struct Orientation {
    bool flipped = false;
    int quarterTurns = 0;

    glm::ivec2 sourceTexel(glm::ivec2 texel, int side) const {
        if (flipped) texel.x = side - 1 - texel.x;
        for (int turn = 0; turn < quarterTurns; ++turn) texel = {texel.y, side - 1 - texel.x};
        return texel;
    }
};

using Layout = std::array<Orientation, 6>;

/// Samples a face in a direction. Reinhard's curve and a square root make differences roughly
/// perceptual, and keep a sun from outweighing everything else.
glm::vec3 sampleToneMapped(const Faces& faces, const Layout& layout, size_t face,
                           glm::vec3 direction) {
    const glm::vec3 middle = faceDirection(face, {0, 0});
    const glm::vec2 st(glm::dot(direction, faceDirection(face, {1, 0}) - middle),
                       glm::dot(direction, faceDirection(face, {0, 1}) - middle));
    const int side = faces[face].size.x;
    const glm::ivec2 onFace((st + 1.0F) * (0.5F * static_cast<float>(side)));
    const glm::ivec2 texel = layout[face].sourceTexel(glm::clamp(onFace, 0, side - 1), side);
    const glm::vec3 radiance = faces[face].at(texel.x, texel.y);
    return glm::sqrt(radiance / (1.0F + radiance));
}

/// The relative difference between the texels on either side of the cube's twelve edges, from 0 to
/// 1.
float seamError(const Faces& faces, const Layout& layout) {
    glm::vec3 difference(0);
    glm::vec3 sum(1e-6F);
    for (size_t face = 0; face < 6; ++face) {
        for (size_t other = face / 2 * 2 + 2; other < 6; ++other) {
            const glm::vec3 first = faceDirection(face, {0, 0});
            const glm::vec3 second = faceDirection(other, {0, 0});
            for (int sample = 0; sample < kSamplesPerEdge; ++sample) {
                const float along = (static_cast<float>(2 * sample) + 1.01F) / kSamplesPerEdge - 1;
                const glm::vec3 direction = first + second + along * glm::cross(first, second);
                const glm::vec3 here = sampleToneMapped(faces, layout, face, direction);
                const glm::vec3 there = sampleToneMapped(faces, layout, other, direction);
                difference += glm::abs(here - there);
                sum += here + there;
            }
        }
    }
    return (difference.r + difference.g + difference.b) / (sum.r + sum.g + sum.b);
}

/// Rotates the top and the bottom face so that they fit the sides best.
Layout withBestRotations(const Faces& faces, Layout layout) {
    for (const size_t face : {kTop, kBottom}) {
        Layout trial = layout;
        for (trial[face].quarterTurns = 1; trial[face].quarterTurns < 4;
             ++trial[face].quarterTurns) {
            if (seamError(faces, trial) < 0.99F * seamError(faces, layout)) layout = trial;
        }
    }
    return layout;
}

Layout detectLayout(const Faces& faces) {
    const Layout standard{};
    // OpenGL's layout is left-handed, so seen from inside it shows every image mirrored.
    Layout fromInside{};
    fromInside.fill({.flipped = true});
    Layout best = withBestRotations(faces, standard);
    const Layout flipped = withBestRotations(faces, fromInside);
    if (seamError(faces, flipped) < seamError(faces, best)) best = flipped;
    const float standardError = seamError(faces, standard);
    if (seamError(faces, best) < kClearlyBetter * standardError) return best;
    return standardError > kObviousSeamError ? fromInside : standard;
}

void reorient(FloatImage& face, Orientation orientation) {
    if (!orientation.flipped && orientation.quarterTurns == 0) return;
    const FloatImage image = face;
    for (int y = 0; y < face.size.y; ++y) {
        for (int x = 0; x < face.size.x; ++x) {
            const glm::ivec2 from = orientation.sourceTexel({x, y}, face.size.x);
            face.at(x, y) = image.at(from.x, from.y);
        }
    }
}

}  // namespace

void orientFaces(Faces& faces) {
    const Layout layout = detectLayout(faces);
    for (size_t face = 0; face < faces.size(); ++face) reorient(faces[face], layout[face]);
}

void rotateFace(FloatImage& face, int quarterTurns) {
    reorient(face, {.quarterTurns = (quarterTurns % 4 + 4) % 4});
}

void mirrorFaces(Faces& faces) {
    std::swap(faces[4], faces[5]);
    for (size_t face = 0; face < faces.size(); ++face) {
        reorient(faces[face],
                 {.flipped = true, .quarterTurns = face == kTop || face == kBottom ? 2 : 0});
    }
}

}  // namespace midsummer
