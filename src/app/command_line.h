#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "capture/film/film.h"
#include "capture/sweep.h"
#include "scene/serialize/built_in.h"
#include "scene/serialize/open_input.h"

namespace midsummer {

enum class Listing { Scenes, Views, Params, Buffers, Animations };

/// What the user asked for, each value checked as far as it can be without the scene.
struct ProgramOptions {
    std::string input{kDefaultScene};
    Overrides overrides;
    Shot shot;
    bool sizeIsGiven = false;  ///< It came from --size or from a screenshot.
    std::optional<std::filesystem::path> output;
    Sweep sweep;
    std::optional<std::string> compareWith;  ///< "path", or an image's file.
    std::optional<Film> film;                ///< Given only with an output.
    std::optional<std::filesystem::path> reportFolder;
    std::optional<std::filesystem::path> terrainOutput;
    std::optional<int> benchmarkFrames;
    std::optional<Listing> listing;
    bool checksDriver = false;
    /// The text for --help or --version; if present, nothing else is done.
    std::optional<std::string> helpText;

    RenderCommand renderCommand() const { return {input, overrides, shot}; }
    bool hasJobs() const {
        return output || compareWith || reportFolder || benchmarkFrames || terrainOutput;
    }
};

/// The first argument is the program's name. Throws InputError.
ProgramOptions parseCommandLine(const std::vector<std::string>& arguments);

}  // namespace midsummer
