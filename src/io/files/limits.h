#pragma once

// What an input file may hold. docs/your-files.md lists these beside the limits of a scene.

#include <cstddef>

#include "base/error.h"

namespace midsummer {

/// An image that is valid but too large. A damaged texture only gives a warning, but this refuses
/// the whole model.
class OversizedImage : public InputError {
public:
    using InputError::InputError;
};

constexpr size_t kMaxFileMegabytes = 2000;  // Under 2^31 bytes, which stb counts in an int.
constexpr size_t kMaxTriangles = 20'000'000;
constexpr size_t kMaxNodeDepth = 1000;
constexpr size_t kMaxInstances = 1'000'000;      // Of meshes in a model, and also its nodes.
constexpr size_t kMaxJoints = 65'536;            // In a skin; glTF numbers them with 16 bits.
constexpr size_t kMaxMorphTargets = 4096;        // Of a mesh.
constexpr size_t kMaxMorphOffsets = 50'000'000;  // Vertices times morph targets, in a model.
constexpr size_t kMaxKeyframes = 20'000'000;     // In a model; a key of N weights counts as N.

constexpr int kMaxImageSide = 16384;
/// Each of these keeps what is made from the image under about 2 GB.
constexpr size_t kMaxTextureTexels = size_t{16384} * 16384;
constexpr size_t kMaxPanoramaTexels = size_t{16384} * 8192;
constexpr size_t kMaxGreyTexels = size_t{8193} * 8193;
constexpr size_t kMaxSkyFaceTexels = size_t{4096} * 4096;

}  // namespace midsummer
