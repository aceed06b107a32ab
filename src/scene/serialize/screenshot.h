#pragma once

// The state that every PNG carries. docs/screenshots.md gives its format.

#include <filesystem>
#include <glm/glm.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "io/files/fingerprint.h"
#include "scene/data/scene.h"

namespace midsummer {

constexpr int kStateVersion = 2;
constexpr std::string_view kStateKeyword = "Midsummer state";

/// The settings from which a contact sheet can be drawn again.
struct Sheet {
    std::vector<std::string> sweeps;  ///< Each as KEY=V1,V2.
    int columns = 0;
    std::vector<Assignment> fixedValues;  ///< What was set for every cell, over any view.
    bool operator==(const Sheet&) const = default;
};

struct FileFingerprint {
    std::filesystem::path path;
    Fingerprint fingerprint;
    bool operator==(const FileFingerprint&) const = default;
};

struct Screenshot {
    Scene scene;
    glm::ivec2 size{0};
    int samples = 0;
    std::string buffer;
    std::vector<FileFingerprint> files;  ///< Those that the picture was made from.
    Sheet sheet;
    bool operator==(const Screenshot&) const = default;
};

/// JSON for a PNG that lies in `folder`.
std::string stateText(const Screenshot& screenshot, const std::filesystem::path& folder);

/// These take any bytes, and throw InputError with the cause alone.
Screenshot parseState(std::string_view json, const std::filesystem::path& folder);
Screenshot parseScreenshot(std::string_view png, const std::filesystem::path& folder);

/// Whether INPUT names a PNG, by its extension or its first bytes.
bool namesScreenshot(const std::filesystem::path& input);
/// Throws InputError, naming the file.
Screenshot readScreenshot(const std::filesystem::path& path);
/// The JSON in a whole PNG; empty if the file is anything else.
std::string stateTextIn(const std::filesystem::path& path);

/// A line for the files that are missing, and one for those that have changed, if any are.
std::vector<std::string> warningsAbout(const std::vector<FileFingerprint>& files);

}  // namespace midsummer
