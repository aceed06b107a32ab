#pragma once

// Reads environment maps for the skybox and for image-based lighting (IBL). Both readers give the
// linear faces of a cube map in OpenGL's order and orientation, or throw InputError.

#include <array>
#include <filesystem>

#include "base/image.h"
#include "io/image/half_image.h"

namespace midsummer {

/// A folder of six equal squares named px nx py ny pz nz, or posx negx and so on, or right left
/// top bottom front back. Or one image that holds them as a cross, a strip or a DDS cube map.
std::array<FloatImage, 6> readCubemap(const std::filesystem::path& path);

/// An equirectangular image whose middle lies at -Z, with +X to the right of it.
std::array<FloatImage, 6> readPanorama(const std::filesystem::path& path);

/// Rounds the faces to half floats, with all the light of a sun that is too bright for them. `path`
/// is for a warning.
std::array<HalfImage, 6> toHalfFaces(std::array<FloatImage, 6> faces,
                                     const std::filesystem::path& path);

/// The files that `readCubemap` reads from a folder.
std::array<std::filesystem::path, 6> findCubemapFaces(const std::filesystem::path& folder);

}  // namespace midsummer
