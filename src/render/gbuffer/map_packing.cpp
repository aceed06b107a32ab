#include "render/gbuffer/map_packing.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <utility>

namespace midsummer {
namespace {

/// A map is enlarged by repeating texels as it is packed, which shows beyond this factor.
constexpr int kMaxEnlargement = 4;

/// Whether two maps can be read with one tap.
bool canShare(const TextureMap& first, const TextureMap& second) {
    if (!first.image || !second.image) return true;
    const glm::ivec2 larger = glm::max(first.image->size, second.image->size);
    const glm::ivec2 smaller = glm::min(first.image->size, second.image->size);
    return first.mapping == second.mapping &&
           glm::all(glm::lessThanEqual(larger, kMaxEnlargement * smaller));
}

ChannelMap channelOf(const TextureMap& map) {
    return {map.image, map.channel};
}

ChannelSources sampledAs(const TextureMap& map, std::array<ChannelMap, 4> channels, bool color) {
    return {.channels = std::move(channels),
            .color = color,
            .wrap = map.mapping.wrap,
            .nearest = map.mapping.nearest};
}

/// The map whose mapping the colour texture follows.
const TextureMap& colorLeader(const Material& material) {
    const bool occlusionAlone = !material.has(MapSlot::BaseColor) && colorHoldsOcclusion(material);
    return material.map(occlusionAlone ? MapSlot::Occlusion : MapSlot::BaseColor);
}

/// The same for the detail texture.
const TextureMap& detailLeader(const Material& material) {
    using enum MapSlot;
    return material.map(material.has(Normal)      ? Normal
                        : material.has(Roughness) ? Roughness
                                                  : Metallic);
}

ChannelSources ownSources(const TextureMap& map, MapSlot slot) {
    if (holdsColor(slot) || slot == MapSlot::ClearcoatNormal)
        return sampledAs(map, {{{map.image, 0}, {map.image, 1}, {map.image, 2}, {}}},
                         holdsColor(slot));
    return sampledAs(map, {{channelOf(map), {}, {}, {}}}, false);
}

Image gatherChannels(const ChannelSources& sources, glm::ivec2 size) {
    Image packed(size, sources.color ? glm::u8vec4(255) : glm::u8vec4(128, 128, 255, 255));
    tbb::parallel_for(0, size.y, [&](int y) {
        glm::u8vec4* const target = &packed.at(0, y);
        for (int channel = 0; channel < 4; ++channel) {
            const ChannelMap& source = sources.channels.at(channel);
            if (!source.image) continue;
            const glm::ivec2 from = source.image->size;
            // As plain bytes, since indexing a vector by a variable branches.
            const uint8_t* const row = &source.image->at(0, y * from.y / size.y).x + source.channel;
            uint8_t* const destination = &target->x + channel;
            const ptrdiff_t width = size.x;
            for (ptrdiff_t x = 0; x < width; ++x)
                destination[4 * x] = row[4 * (from.x == width ? x : x * from.x / width)];
        }
    });
    return packed;
}

/// Makes the next mip level. Colours are averaged as squares, which approximates averaging in
/// linear light.
Image downsample(const Image& image, bool color) {
    Image half(glm::max(image.size / 2, 1));
    const glm::ivec2 last = image.size - 1;
    tbb::parallel_for(0, half.size.y, [&](int y) {
        for (int x = 0; x < half.size.x; ++x) {
            glm::vec4 mean(0);
            for (int corner = 0; corner < 4; ++corner) {
                const glm::vec4 texel(image.at(std::min(2 * x + corner % 2, last.x),
                                               std::min(2 * y + corner / 2, last.y)));
                mean += 0.25F * texel * (color ? glm::vec4(glm::vec3(texel), 1) : glm::vec4(1));
            }
            if (color) mean = glm::vec4(glm::sqrt(glm::vec3(mean)), mean.a);
            half.at(x, y) = glm::u8vec4(mean + 0.5F);
        }
    });
    return half;
}

float coverageOf(const Image& image, float cutoff) {
    const auto passing = std::ranges::count_if(image.texels, [&](glm::u8vec4 texel) {
        return static_cast<float>(texel.a) >= 255 * cutoff;
    });
    return static_cast<float>(passing) / static_cast<float>(image.texels.size());
}

/// Scales alpha so that the most opaque `coverage` of the texels pass the cutoff.
void keepCoverage(Image& image, float coverage, float cutoff) {
    std::vector<uint8_t> alphas(image.texels.size());
    std::ranges::transform(image.texels, alphas.begin(), [](glm::u8vec4 texel) { return texel.a; });
    const auto quantile =
        alphas.begin() + static_cast<ptrdiff_t>(coverage * static_cast<float>(alphas.size() - 1));
    std::ranges::nth_element(alphas, quantile, std::greater());
    const float gain =
        std::max((255 * cutoff + 1) / std::max(static_cast<float>(*quantile), 16.0F), 1.0F);
    for (glm::u8vec4& texel : image.texels) {
        texel.a = static_cast<uint8_t>(std::min(static_cast<float>(texel.a) * gain, 255.0F));
    }
}

}  // namespace

bool ChannelSources::empty() const {
    return std::ranges::none_of(channels,
                                [](const ChannelMap& source) { return source.image != nullptr; });
}

glm::ivec2 ChannelSources::size() const {
    glm::ivec2 largest(1);
    for (const ChannelMap& source : channels) {
        if (source.image) largest = glm::max(largest, source.image->size);
    }
    return largest;
}

bool colorHoldsOcclusion(const Material& material) {
    return material.alphaMode == AlphaMode::Opaque &&
           canShare(material.map(MapSlot::BaseColor), material.map(MapSlot::Occlusion));
}

ChannelSources colorSources(const Material& material) {
    const std::shared_ptr<const Image>& image = material.map(MapSlot::BaseColor).image;
    ChannelMap alpha{material.alphaMode == AlphaMode::Opaque ? nullptr : image, 3};
    if (colorHoldsOcclusion(material)) alpha = channelOf(material.map(MapSlot::Occlusion));
    ChannelSources sources =
        sampledAs(colorLeader(material), {{{image, 0}, {image, 1}, {image, 2}, alpha}}, true);
    sources.cutoff = material.alphaMode == AlphaMode::Mask ? material.alphaCutoff : 0;
    return sources;
}

ChannelSources detailSources(const Material& material) {
    const TextureMap& leader = detailLeader(material);
    const auto shared = [&](MapSlot slot) {
        return canShare(leader, material.map(slot)) ? channelOf(material.map(slot)) : ChannelMap();
    };
    const std::shared_ptr<const Image>& normals = material.map(MapSlot::Normal).image;
    return sampledAs(
        leader,
        {{{normals, 0}, {normals, 1}, shared(MapSlot::Roughness), shared(MapSlot::Metallic)}},
        false);
}

std::array<PackedMap, kMapSlots> packMaps(const Material& material) {
    using enum MapSlot;
    std::array<PackedMap, kMapSlots> packed;
    const auto at = [&](MapSlot slot) -> PackedMap& {
        return packed.at(static_cast<size_t>(slot));
    };
    for (size_t slot = 0; slot < kMapSlots; ++slot) {
        const TextureMap& map = material.maps.at(slot);
        packed.at(slot) = {ownSources(map, static_cast<MapSlot>(slot)), map.mapping};
    }
    at(BaseColor) = {colorSources(material), colorLeader(material).mapping};
    at(Normal) = {detailSources(material), detailLeader(material).mapping};
    if (colorHoldsOcclusion(material)) at(Occlusion) = {};
    for (const MapSlot slot : {Roughness, Metallic}) {
        if (canShare(detailLeader(material), material.map(slot))) at(slot) = {};
    }
    return packed;
}

std::vector<Image> packLevels(const ChannelSources& sources, glm::ivec2 size) {
    std::vector<Image> levels{gatherChannels(sources, size)};
    while (levels.back().texels.size() > 1)
        levels.push_back(downsample(levels.back(), sources.color));
    if (sources.cutoff > 0) {
        const float coverage = coverageOf(levels.front(), sources.cutoff);
        for (size_t level = 1; level < levels.size(); ++level)
            keepCoverage(levels[level], coverage, sources.cutoff);
    }
    return levels;
}

}  // namespace midsummer
