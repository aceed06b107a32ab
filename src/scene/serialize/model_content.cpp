#include "scene/serialize/model_content.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/name_lists.h"
#include "geometry/pose.h"
#include "scene/assets/placing.h"
#include "scene/data/camera_axes.h"
#include "scene/serialize/scene_file.h"

namespace midsummer {
namespace {

// The ranges of the parameters, which a scene must keep if it is to open again once saved.
constexpr float kMinFov = 1;
constexpr float kMaxFov = 150;
constexpr float kMaxDistance = 1e6F;
constexpr float kMaxShadowDistance = 5000;

constexpr float kOrthographicFov = 3;  // Any narrower is too far away for the depth buffer.
constexpr float kMinTargetDistance = 0.1F;

/// The target is at the depth of the model's middle, so that orbiting turns about the model.
Camera cameraInWorld(const ModelCamera& source, const glm::mat4& transform, const Bounds& bounds) {
    const glm::vec3 forward = glm::normalize(glm::mat3(transform) * source.forward);
    const glm::vec3 up = glm::mat3(transform) * source.up;
    Camera camera;
    camera.position = transform * glm::vec4(source.position, 1);
    camera.fov = std::clamp(source.fov, kMinFov, kMaxFov);
    const float depth = glm::dot(bounds.centre() - camera.position, forward);
    camera.target =
        camera.position + forward * std::max({depth, bounds.radius() / 2, kMinTargetDistance});
    if (source.orthographicHeight > 0) {
        const float height = source.orthographicHeight * glm::length(up);
        const float distance = height / 2 / std::tan(glm::radians(kOrthographicFov) / 2);
        camera.fov = kOrthographicFov;
        camera.position = camera.target - forward * std::max(distance, kMinTargetDistance);
    }
    const glm::mat3 level = axesOf(camera);
    camera.roll = std::clamp(
        glm::degrees(std::atan2(glm::dot(up, level[0]), glm::dot(up, level[1]))), -180.0F, 180.0F);
    return camera;
}

bool isUsable(const Camera& camera) {
    return glm::length(camera.position) <= kMaxDistance &&
           glm::length(camera.target) <= kMaxDistance &&
           glm::distance(camera.position, camera.target) >= kMinTargetDistance / 2 &&
           std::isfinite(camera.fov + camera.roll);
}

bool isMovedByAnyClip(const Model& model, const ModelCamera& camera) {
    for (size_t clip = 0; clip < model.clips.size(); ++clip) {
        if (clipMoves(model, clip, camera.node)) return true;
    }
    return false;
}

void addCameraViews(Scene& scene, const ModelEntry& entry, const Model& model) {
    std::vector<std::string> names;
    names.reserve(model.cameras.size());
    for (const ModelCamera& camera : model.cameras) names.push_back(camera.name);
    std::vector<std::string> taken;
    taken.reserve(scene.views.size());
    for (const View& view : scene.views) taken.push_back(view.name);
    names = usableNames(std::move(names), "camera", taken);

    const glm::mat4 transform = placeModel(entry, nullptr).transform;
    const Bounds bounds = model.bounds.transformed(transform);
    size_t lost = 0;
    for (size_t index = 0; index < names.size(); ++index) {
        const ModelCamera& source = model.cameras[index];
        View view{names[index],
                  "A camera in the model's file",
                  cameraInWorld(source, transform, bounds),
                  {},
                  {}};
        if (!isUsable(view.camera) || scene.views.size() >= kMaxViews) {
            ++lost;
            continue;
        }
        if (source.orthographicHeight > 0) {
            view.description += "; orthographic, so imitated by a narrow view from afar";
            const float reach =
                glm::distance(view.camera.position, bounds.centre()) + 2 * bounds.radius();
            view.assignments = {
                {"shadows.distance",
                 fmt::format("{}", std::clamp(std::ceil(reach), scene.shadows.distance,
                                              kMaxShadowDistance))}};
        }
        if (isMovedByAnyClip(model, source))
            view.description += "; a clip moves it, but the view stands still";
        scene.views.push_back(std::move(view));
    }
    if (lost == 0) return;
    fmt::print(stderr,
               "warning: {}: {} of its cameras are not views: they are out of range, or beyond the "
               "limit of {} views\n",
               entry.appearance.file.string(), lost, kMaxViews);
}

}  // namespace

void useModelContent(Scene& scene, ModelEntry& entry, const Model& model) {
    if (!model.clips.empty()) entry.appearance.animation = model.clips.front();
    entry.lights = true;
    addCameraViews(scene, entry, model);
}

}  // namespace midsummer
