#pragma once

#include <filesystem>
#include <string>

#include "scene/data/scene.h"

namespace midsummer {

constexpr int kSceneVersion = 1;
constexpr size_t kMaxViews = 1000;

struct SceneFile {
    Scene scene;  ///< With absolute paths, and no view applied.
    bool hasCamera = false;
    bool isScreenshot = false;
    std::vector<std::filesystem::path> sources = {};  ///< The scene file, then those it includes.
    std::vector<std::string> warnings = {};
};

/// Reads a file and those that it includes. Throws InputError with file, line and cause.
SceneFile readSceneFile(const std::filesystem::path& path);

/// The same for a text that may include no file. `name` stands for it in messages.
SceneFile parseSceneText(std::string_view text, const std::string& name,
                         const std::filesystem::path& folder);

/// Whether default values are written. Writing them keeps a scene the same in a release that has
/// other defaults.
enum class Defaults { LeftOut, Written };

/// One file, with no includes, that reads back to an equal scene when it lies in `folder`.
std::string sceneToToml(const Scene& scene, const std::filesystem::path& folder,
                        Defaults defaults = Defaults::LeftOut);

/// Writes atomically. Throws InputError for a place among the built-in scenes.
void writeSceneFile(const Scene& scene, const std::filesystem::path& path);

}  // namespace midsummer
