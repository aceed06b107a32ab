#include "scene/serialize/open_input.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/words.h"
#include "io/files/input_file.h"
#include "io/files/text_file.h"
#include "scene/data/tour.h"
#include "scene/schema/material_names.h"
#include "scene/schema/settings.h"
#include "scene/schema/validation.h"
#include "scene/serialize/built_in.h"
#include "scene/serialize/kept_views.h"
#include "scene/serialize/model_content.h"
#include "scene/serialize/screenshot.h"

namespace midsummer {
namespace {

namespace fs = std::filesystem;

/// Brings a model of an unusual size, or one far from the origin, to where depth is precise.
Bounds normalizePlacement(ModelEntry& model, const Bounds& bounds) {
    constexpr float kSmallestRadius = 0.1F;
    constexpr float kLargestRadius = 50;
    constexpr float kFarthestRadii = 100;
    const float radius = bounds.radius();
    if (radius >= kSmallestRadius && radius <= kLargestRadius &&
        glm::length(bounds.centre()) <= kFarthestRadii * radius) {
        return bounds;
    }
    const float scale = std::min(1 / radius, 1e5F);
    model.scale = glm::vec3(scale);
    model.position = -scale * bounds.centre();
    return {-scale * bounds.halfSize(), scale * bounds.halfSize()};
}

/// The nearest camera in a direction that sees all eight corners, with a margin.
Camera framing(const Bounds& bounds, glm::vec3 towardsCamera, float aspect) {
    constexpr float kFov = 35;
    constexpr float kFilledShare = 0.9F;
    const glm::vec3 back = glm::normalize(towardsCamera);
    const glm::vec3 right = glm::normalize(glm::cross(glm::vec3(0, 1, 0), back));
    const glm::vec3 up = glm::cross(back, right);
    const float slope = kFilledShare * std::tan(glm::radians(kFov) / 2);
    float distance = 1.5F * bounds.radius();
    for (int index = 0; index < 8; ++index) {
        const glm::vec3 side(index & 1, index >> 1 & 1, index >> 2);
        const glm::vec3 corner = (2.0F * side - 1.0F) * bounds.halfSize();
        const float extent =
            std::max(std::abs(glm::dot(corner, right)) / aspect, std::abs(glm::dot(corner, up)));
        distance = std::max(distance, glm::dot(corner, back) + extent / slope);
    }
    return {bounds.centre() + distance * back, bounds.centre(), kFov};
}

/// Applies any `--set` of the model's import options early, since the framing depends on them.
void applyImportOptions(Scene& scene, const std::vector<Assignment>& assignments) {
    Scene trial = scene;
    for (const Assignment& assignment : assignments) {
        try {
            applyAssignment(trial, assignment);
        } catch (const InputError&) {
            continue;  // It is reported when the overrides are applied.
        }
    }
    scene.models.at(0).appearance.importOptions = trial.models.at(0).appearance.importOptions;
}

SceneFile openModel(const fs::path& path, float aspect, SceneLoader& loader,
                    const std::vector<Assignment>& assignments) {
    Scene scene;
    ModelEntry& model = scene.models.emplace_back();
    model.name = utf8OrWestern(path.stem().string());
    model.appearance.file = fs::absolute(path).lexically_normal();
    model.appearance.importOptions.recentre = true;
    applyImportOptions(scene, assignments);
    const Bounds own = loader.load(scene).placements.at(0)->model->bounds;
    const Bounds bounds = normalizePlacement(model, own);

    // All three sides of a plain grey box differ from each other and from the sky.
    scene.sky.color = glm::vec3(0.16F);
    scene.sun = {.enabled = true, .direction = {0.3F, 0.8F, 0.6F}, .irradiance = 2.8F, .angle = 4};
    scene.shadows.distance = std::max(1.0F, 10 * bounds.radius());
    const auto addView = [&](const char* name, const char* description, glm::vec3 direction) {
        scene.views.push_back({name, description, framing(bounds, direction, aspect), {}, {}});
    };
    addView("three-quarter", "From the front, the right and above", {0.7F, 0.5F, 1});
    addView("front", "From +Z", {0, 0, 1});
    addView("side", "From +X", {1, 0, 0});
    addView("back", "From behind, the left and above", {-0.7F, 0.5F, -1});
    useModelContent(scene, model, *loader.load(scene).placements.at(0)->model);
    return {scene, false};
}

/// Time starts at the first keyframe, unless it is given.
Scene onTour(const SceneFile& file, Overrides overrides) {
    overrides.tour = false;
    const Scene still = withOverrides(file, overrides);
    if (still.keyframes.empty()) throw InputError("--tour: the scene has no [[keyframe]]");
    const double time = overrides.givesTime() ? still.time : spanOf(still.keyframes).start;
    if (std::string view = viewOnTour(still.keyframes, time); !view.empty()) overrides.view = view;
    Scene scene = withOverrides(file, overrides);
    scene.time = time;
    placeOnTour(scene, overrides);
    checkScene(scene);
    return scene;
}

SceneFile openScreenshot(const fs::path& path) {
    Screenshot screenshot = readScreenshot(path);
    SceneFile file{.scene = std::move(screenshot.scene), .hasCamera = true, .isScreenshot = true};
    for (const std::string& warning : warningsAbout(screenshot.files)) {
        file.warnings.push_back(fmt::format("{}: {}", path.string(), warning));
        fmt::print(stderr, "warning: {}\n", file.warnings.back());
    }
    return file;
}

/// Applies the quality preset, and then the assignments.
Scene withSettings(Scene scene, const Overrides& overrides) {
    if (overrides.quality) applyQuality(scene, *overrides.quality);
    try {
        for (const Assignment& assignment : overrides.assignments) {
            addMaterialFor(scene, assignment.key);
            applyAssignment(scene, assignment);
        }
    } catch (const InputError& error) {
        throw InputError(fmt::format("--set: {}", error.what()));
    }
    return scene;
}

}  // namespace

SceneFile openInput(const std::string& input, float aspect, SceneLoader& loader,
                    const std::vector<Assignment>& assignments) {
    std::vector<std::string> names;
    for (const BuiltInScene& scene : builtInScenes()) {
        if (scene.name == lowerCase(input)) return readSceneFile(scene.path);
        names.push_back(scene.name);
    }
    const fs::path path(input);
    std::error_code error;
    if (!fs::exists(path, error)) {
        if (path.has_extension() || path.has_parent_path()) {
            throw InputError(fmt::format("{}: no such file", input));
        }
        throw InputError(fmt::format("unknown scene '{}'; {}", input, suggestion(input, names)));
    }
    if (fs::is_directory(path)) {
        throw InputError(fmt::format("{}: it is a folder, not a scene or a model", input));
    }
    requireFile(path);
    if (lowerCase(path.extension().string()) == ".toml") return readSceneFile(path);
    if (namesScreenshot(path)) return openScreenshot(path);
    return openModel(path, aspect, loader, assignments);
}

const View* startingView(const SceneFile& file, const Overrides& overrides) {
    if (overrides.view) return &findView(file.scene, *overrides.view);
    return file.hasCamera || file.scene.views.empty() ? nullptr : &file.scene.views.front();
}

bool Overrides::givesTime() const {
    return std::ranges::count(assignments, "time", &Assignment::key) > 0;
}

void placeOnTour(Scene& scene, const Overrides& overrides) {
    scene.camera = cameraOnTour(scene.keyframes, scene.time);
    for (const Assignment& assignment : overrides.assignments) {
        if (assignment.key.starts_with("camera.")) applyAssignment(scene, assignment);
    }
}

Scene withOverrides(const SceneFile& file, const Overrides& overrides) {
    if (overrides.tour) return onTour(file, overrides);
    Scene scene = file.scene;
    if (const View* view = startingView(file, overrides)) applyView(scene, *view);
    scene = withSettings(std::move(scene), overrides);
    try {
        checkScene(scene);
    } catch (const InputError& error) {
        throw InputError(fmt::format("--set: {}", error.what()));
    }
    return withIndependentViews(std::move(scene), withSettings(file.scene, overrides));
}

}  // namespace midsummer
