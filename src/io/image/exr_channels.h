#pragma once

// An OpenEXR file has one or more parts, each with any number of named channels. A name such as
// "ViewLayer.Combined.R" puts the channel R in the layer "ViewLayer.Combined".

#include <ImfForward.h>

#include <array>
#include <string>
#include <vector>

namespace midsummer {

/// The channels that hold the picture, by their full names. A name is empty if there is none.
struct ExrChannels {
    enum class Kind { Rgb, LuminanceChroma, Grey };

    int part = 0;
    Kind kind = Kind::Grey;
    std::array<std::string, 3> color;  ///< R, G and B; or Y, RY and BY; or the one grey channel.
    std::string alpha;
};

/// Takes the first layer that is a finished picture, or else the first with colour or luminance,
/// or else any one channel as grey. Throws InputError, which starts with `name`.
ExrChannels chooseExrChannels(const std::vector<Imf::Header>& parts, const std::string& name);

}  // namespace midsummer
