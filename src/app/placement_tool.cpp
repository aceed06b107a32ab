#include "app/placement_tool.h"

#include <fmt/format.h>

#include <utility>

#include "edit/arranging.h"
#include "render/frame.h"
#include "sim/ocean/buoyancy.h"
#include "sim/viewpoint.h"
#include "ui/labels.h"

namespace midsummer {
namespace {

/// A second click within this distance of the first is a double click.
constexpr float kSamePlacePixels = 3;
/// A click within this distance of a light's or an emitter's marker picks it up.
constexpr float kMarkerPixels = 14;

/// Intersects the plane y = 0, which is the floor of a scene with no terrain and no sea.
std::optional<Landing> landOnLevel(const Ray& ray) {
    constexpr float kFarthest = 1000;  // Metres.
    const float distance = -ray.origin.y / ray.direction.y;
    if (distance > 0 && distance < kFarthest) return Landing{ray.at(distance), Support::Other};
    return std::nullopt;
}

glm::vec3 placeInWorld(const World& world, const Scene& scene, Item item) {
    return poseOf(world.boats, boatOf(scene, item)) *
           glm::vec4(placeOf(scene, world.loadedScene, item), 1);
}

}  // namespace

Ray PlacementTool::rayThrough(glm::vec2 place) const {
    const Lens lens(camera_, uiState_.shot.size);
    return {lens.eye, glm::normalize(lens.screenToRay() * glm::vec3(place.x, 1 - place.y, 1))};
}

std::optional<glm::vec2> PlacementTool::project(glm::vec3 point) const {
    const Lens lens(camera_, uiState_.shot.size);
    const glm::vec4 clip = lens.viewProjection() * glm::vec4(point, 1);
    if (clip.w > kNearPlane) return 0.5F + glm::vec2(clip.x, -clip.y) / (2 * clip.w);
    return std::nullopt;
}

float PlacementTool::pixelsBetween(glm::vec2 first, glm::vec2 second) const {
    return glm::length((first - second) * glm::vec2(uiState_.shot.size));
}

void PlacementTool::click(const World& world, glm::vec2 place) {
    camera_ = cameraInWorld(world.scene, world.loadedScene, world.boats);
    const std::optional<PickUp> lastPickUp = std::exchange(lastPickUp_, std::nullopt);
    if (!uiState_.movingSelection || !editor_.selection()) {
        pickUp(world, place);
    } else if (lastPickUp && lastPickUp->camera == world.scene.camera &&
               pixelsBetween(lastPickUp->place, place) < kSamePlacePixels) {
        uiState_.movingSelection = false;  // A double click selects, and moves nothing.
    } else if (const auto moved = tryPuttingDown(world, place)) {
        editor_.scene() = *moved;
        editor_.finishStep();
        uiState_.movingSelection = false;
    } else {
        uiState_.showNotice("There is nothing to put it on there. Esc cancels.");
    }
}

void PlacementTool::pickUp(const World& world, glm::vec2 place) {
    std::optional<Item> item = editor_.selection();
    const auto marker = item && !item->modelIndex()
                            ? project(placeInWorld(world, world.scene, *item))
                            : std::nullopt;
    if (!marker || pixelsBetween(*marker, place) > kMarkerPixels) {
        item.reset();
        const auto picked = pick(world, rayThrough(place));
        const size_t models = world.scene.models.size();
        if (picked && *picked < models) item = Item{Item::Kind::Model, *picked};
        if (picked && *picked >= models) {
            const size_t index = *picked - models;
            uiState_.showNotice(fmt::format(
                "That is one of \"{}\". Scattered models are set as a whole, in the panel.",
                ui::entryLabel("scatter", index, world.scene.scatters.at(index).name)));
        }
    }
    editor_.select(item);
    uiState_.movingSelection = item.has_value();
    uiState_.wantsSelectionShown = uiState_.movingSelection;
    if (!item) return;
    lastPickUp_ = PickUp{world.scene.camera, place};
    if (!uiState_.notice.isError) uiState_.notice = {};
}

std::optional<Scene> PlacementTool::tryPuttingDown(const World& world, glm::vec2 place) const {
    const std::optional<Item> item = editor_.selection();
    if (!item) return std::nullopt;
    const Ray ray = rayThrough(place);
    auto landing = findLanding(world, ray, item->modelIndex());
    if (!landing && !world.loadedScene.ground && !world.sea.exists()) landing = landOnLevel(ray);
    if (!landing) return std::nullopt;
    Scene moved = world.scene;
    putDown(moved, world.loadedScene, *item, *landing);
    if (item->modelIndex()) carryAttachments(world.scene, moved, world.loadedScene, item->index);
    return moved;
}

void PlacementTool::hover(const World& world, std::optional<glm::vec2> place) {
    camera_ = cameraInWorld(world.scene, world.loadedScene, world.boats);
    shown_ = {};
    uiState_.markers.clear();
    const std::optional<Item> item = editor_.selection();
    if (!item) return;
    std::vector<Item> marked = attachmentsOf(world.scene, world.loadedScene, *item);
    if (!item->modelIndex()) marked = {*item};

    const auto show = [&](const Scene& scene, bool ghost) {
        for (const Item each : marked) {
            const auto marker = project(placeInWorld(world, scene, each));
            if (marker) uiState_.markers.push_back({*marker, ghost, each != *item});
        }
        if (!item->modelIndex()) return;
        const ModelEntry& model = scene.models.at(item->index);
        auto placement = std::make_shared<Placement>(*world.loadedScene.placements.at(item->index));
        placement->instances = {{.transform = transformOf(model, world.loadedScene)}};
        placement->floats = model.floats || !model.aboard.empty();
        placement->aboard = model.aboard;
        shown_.placements.push_back(placement);
    };
    show(world.scene, false);
    if (uiState_.movingSelection && place) {
        if (const auto moved = tryPuttingDown(world, *place)) show(*moved, true);
    }
    motion_.rigidMotions = rigidMotionsOn(world.sea, shown_, world.boats);
    motion_.poses = poses_.at(shown_, world.scene.time);
}

void PlacementTool::draw() {
    if (shown_.placements.empty()) return;
    Scene seen = editor_.scene();
    seen.camera = camera_;
    highlight_.draw({seen, shown_, motion_, uiState_.shot.size});
}

}  // namespace midsummer
