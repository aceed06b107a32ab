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
    bool nearest = false;

    bool empty() const;
    /// The size of its largest image, or one texel if it has none.
    glm::ivec2 size() const;
    // NOLINTNEXTLINE(modernize-use-nullptr): the 0 that it sees is in the generated comparison.
    auto operator<=>(const ChannelSources&) const = default;
};

/// Albedo, with occlusion if `colorHoldsOcclusion`, and otherwise with opacity.
ChannelSources colorSources(const Material& material);
/// Normal x and y, and roughness and metallic if they lie as the normal map does.
ChannelSources detailSources(const Material& material);
bool colorHoldsOcclusion(const Material& material);

/// One texture of a material.
struct PackedMap {
    ChannelSources sources;  ///< Empty if there is no such texture.
    UvMapping mapping;
};

/// A material's textures by MapSlot. BaseColor has `colorSources`, and Normal has `detailSources`.
/// A map that neither of those holds has a texture of its own, with a single number in red.
std::array<PackedMap, kMapSlots> packMaps(const Material& material);

/// Packs the channels and returns every mip level, largest first. An alpha-tested map keeps its
/// coverage at each level, so that foliage does not thin out with distance (Castaño 2010).
std::vector<Image> packLevels(const ChannelSources& sources, glm::ivec2 size);

}  // namespace midsummer
