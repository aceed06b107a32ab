#pragma once

// Channel packing: a material's maps are repacked into fewer textures, since each texture fetch is
// expensive on a CPU rasteriser.

#include <array>
#include <vector>

#include "geometry/model.h"

namespace midsummer {

/// One channel of an image; with no image, the constant 1.
struct ChannelMap {
    std::shared_ptr<const Image> image;
    int channel = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): the 0 that it sees is in the generated comparison.
    auto operator<=>(const ChannelMap&) const = default;
};

/// Where each channel of a packed texture comes from.
struct ChannelSources {
    std::array<ChannelMap, 4> channels;
    bool color = false;  ///< Red, green and blue are sRGB.
    float cutoff = 0;    ///< Above 0, alpha is tested against it.
    std::array<Wrap, 2> wrap = {};

    bool empty() const;
    /// The size of its largest image, or one texel if it has none.
    glm::ivec2 size() const;
    // NOLINTNEXTLINE(modernize-use-nullptr): the 0 that it sees is in the generated comparison.
    auto operator<=>(const ChannelSources&) const = default;
};

/// Albedo, with opacity if the material has holes or is glass, and otherwise with occlusion.
ChannelSources colorSources(const Material& material);
/// Normal x and y, roughness, metallic.
ChannelSources detailSources(const Material& material);
ChannelSources emissiveSources(const Material& material);

/// Packs the channels and returns every mip level, largest first. An alpha-tested map keeps its
/// coverage at each level, so that foliage does not thin out with distance (Castaño 2010).
std::vector<Image> packLevels(const ChannelSources& sources, glm::ivec2 size);

}  // namespace midsummer
