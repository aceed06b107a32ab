#pragma once

#include <string>

#include "capture/workshop.h"
#include "scene/tour.h"

namespace midsummer {

/// A WAV file of what the recipe's camera hears in that time. Empty if the scene makes no sound.
std::string recordSoundtrack(Workshop& workshop, const Recipe& recipe, TimeSpan span);

}  // namespace midsummer
