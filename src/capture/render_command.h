#pragma once

#include <string>
#include <vector>

#include "capture/render_session.h"
#include "scene/schema/parameters.h"
#include "scene/serialize/open_input.h"

namespace midsummer {

constexpr ParameterInfo kSide{.min = 1, .max = 8192, .unit = "pixels"};
constexpr ParameterInfo kSamples{.min = 1, .max = 4096};

/// For an unknown name it throws InputError, which suggests the closest valid one.
Buffer bufferNamed(std::string_view name);

/// All that a command says about one picture.
struct RenderCommand {
    std::string input;
    Overrides overrides;
    Shot shot;
};

RenderCommand atTime(RenderCommand command, double time);

/// The command-line arguments that reproduce it.
std::vector<std::string> argumentsFor(const RenderCommand& command);

/// A line that a POSIX shell splits into "midsummer" and exactly these arguments.
std::string commandLine(const std::vector<std::string>& arguments);
/// The same for the command, with these flags after its own.
std::string commandLine(const RenderCommand& command, const std::vector<std::string>& flags);

}  // namespace midsummer
