#pragma once

#include <string>
#include <vector>

#include "capture/studio.h"
#include "scene/open_input.h"
#include "scene/parameters.h"

namespace midsummer {

constexpr About kSamples{.min = 1, .max = 4096};

/// Throws InputError with the nearest right name.
Buffer bufferNamed(std::string_view name);

/// All that a command says about one picture.
struct Recipe {
    std::string input;
    Overrides overrides;
    Shot shot;
};

Recipe atTime(Recipe recipe, double time);

/// The arguments that ask for it again.
std::vector<std::string> argumentsFor(const Recipe& recipe);

/// A line that a POSIX shell splits into "midsummer" and exactly these arguments.
std::string commandLine(const std::vector<std::string>& arguments);

}  // namespace midsummer
