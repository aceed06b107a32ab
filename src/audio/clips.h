#pragma once

#include "audio/signal.h"

namespace midsummer::audio {

enum class Clip {
    // The bursts of shells.
    Boom,
    Thud,
    Crack,
    Rumble,
    Pop,
    Sizzle,
    Launch,
    Crackle,
    // From here on they are loops.
    Fountain,
    Waterfall,
    Surf,
    Fire,
    Lapping,
};

/// A clip that is no loop has ended after this.
constexpr double kLongestShotSeconds = 4;
/// How many versions there are of each such clip. A loop has one.
constexpr int kTakes = 3;

constexpr bool isLoop(Clip clip) {
    return clip >= Clip::Fountain;
}

/// The same samples for the same arguments. None reaches full scale.
Signal synthesise(Clip clip, int take);

}  // namespace midsummer::audio
