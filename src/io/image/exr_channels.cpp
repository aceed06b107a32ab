#include "io/image/exr_channels.h"

#include <ImfChannelList.h>
#include <ImfHeader.h>
#include <ImfPartType.h>

#include <algorithm>
#include <map>

#include "base/error.h"
#include "base/words.h"

namespace midsummer {
namespace {

/// The full names of a layer's channels, by their last words in lower case.
using Layer = std::map<std::string, std::string>;

/// How likely a layer is to be the picture, the likeliest first.
enum class Rank { Picture, ColorPass, LuminancePass, Other, None };

std::map<std::string, Layer> layersOf(const Imf::Header& header) {
    std::map<std::string, Layer> layers;
    for (auto entry = header.channels().begin(); entry != header.channels().end(); ++entry) {
        if (entry.channel().type == Imf::UINT) continue;  // Integers identify objects.
        const std::string name = lowerCase(entry.name());
        const size_t lastWord = name.rfind('.') + 1;
        std::string word = name.substr(lastWord);
        if (word == "red" || word == "green" || word == "blue" || word == "alpha") word.resize(1);
        layers[name.substr(0, lastWord)].try_emplace(word, entry.name());
    }
    return layers;
}

/// Renderers keep the finished picture in no layer, or in one of these. Their other passes, such as
/// Blender's "AO", may come before it.
bool namesPicture(std::string_view layer) {
    return layer.empty() || layer.ends_with("combined.") || layer.ends_with("beauty.") ||
           layer.ends_with("rgba.");
}

std::pair<Rank, ExrChannels> channelsOf(const std::string& layerName, const Layer& layer) {
    using enum ExrChannels::Kind;
    const auto named = [&](const char* word) { return layer.contains(word) ? layer.at(word) : ""; };
    const auto found = [&](Rank rank, ExrChannels::Kind kind, std::array<std::string, 3> color) {
        if (rank != Rank::Other && namesPicture(layerName)) rank = Rank::Picture;
        return std::pair(rank, ExrChannels{0, kind, std::move(color), named("a")});
    };
    if (layer.contains("r") && layer.contains("g") && layer.contains("b"))
        return found(Rank::ColorPass, Rgb, {named("r"), named("g"), named("b")});
    if (layer.contains("y") && layer.contains("ry") && layer.contains("by"))
        return found(Rank::ColorPass, LuminanceChroma, {named("y"), named("ry"), named("by")});
    if (layer.contains("y")) return found(Rank::LuminancePass, Grey, {named("y")});
    for (const auto& [word, fullName] : layer) {
        if (word != "a") return found(Rank::Other, Grey, {fullName});
    }
    return {Rank::None, {}};
}

bool isDeep(const Imf::Header& header) {
    return header.hasType() && Imf::isDeepData(header.type());
}

}  // namespace

ExrChannels chooseExrChannels(const std::vector<Imf::Header>& parts, const std::string& name) {
    Rank bestRank = Rank::None;
    ExrChannels best;
    for (size_t part = 0; part < parts.size(); ++part) {
        if (isDeep(parts[part])) continue;
        for (const auto& [layerName, layer] : layersOf(parts[part])) {
            const auto [rank, channels] = channelsOf(layerName, layer);
            if (rank >= bestRank) continue;
            bestRank = rank;
            best = channels;
            best.part = static_cast<int>(part);
        }
    }
    if (bestRank != Rank::None) return best;
    if (std::ranges::any_of(parts, isDeep))
        throw InputError(name + ": is a deep EXR file, which cannot be read; flatten it");
    throw InputError(name + ": has no channel of colour or grey");
}

}  // namespace midsummer
