#include "scene/schema/validation.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.h"
#include "base/words.h"
#include "scene/data/fluid_events.h"
#include "scene/schema/settings.h"

namespace midsummer {
namespace {

constexpr float kShortestDirection = 1e-6F;

/// Keeps the first requirement that fails.
class Validator {
public:
    std::string prefix;
    std::optional<Fault> fault;

    void require(bool holds, std::string_view key, std::string_view cause) {
        if (!holds && !fault) fault = Fault{prefix + std::string(key), std::string(cause)};
    }
    void requireOrdered(glm::vec2 range, std::string_view key) {
        require(range.x <= range.y, key, "the first number must not exceed the second");
    }
    void requireDirection(glm::vec3 direction, std::string_view key) {
        require(glm::length(direction) >= kShortestDirection, key, "a direction cannot be 0, 0, 0");
    }
    void requireAtMost(size_t count, size_t limit, std::string_view list, std::string_view what) {
        require(count <= limit, fmt::format("{}.{}", list, limit),
                fmt::format("a scene may have {} {}, but this has {}", limit, what, count));
    }
};

void validate(Validator& check, const GroundRule& rule) {
    check.requireOrdered(rule.heights, "heights");
    check.requireOrdered(rule.slopes, "slopes");
}

void validate(Validator& check, const Appearance& appearance) {
    check.require(!appearance.file.empty(), "file", "a model file must be named");
}

void validate(Validator& check, const TerrainLayer& layer) {
    validate(check, layer.rule);
}

void validate(Validator& check, const ModelEntry& model) {
    validate(check, model.appearance);
    check.require(glm::all(glm::notEqual(model.scale, glm::vec3(0))), "scale",
                  "a scale of 0 leaves nothing to draw");
    check.require(model.aboard.empty() || !(model.onGround || model.floats), "aboard",
                  "what is aboard a boat is not on_ground and does not float by itself");
}

void validate(Validator& check, const Light& light) {
    check.requireDirection(light.direction, "direction");
}

void validate(Validator& check, const Scatter& scatter) {
    validate(check, scatter.appearance);
    validate(check, scatter.rule);
    check.requireOrdered(scatter.scales, "scales");
}

void validate(Validator& check, const NamedMaterial& material) {
    check.require(!material.name.empty(), "name", "the material to change must be named");
}

void validate(Validator& check, const Waterfall& fall) {
    const auto isApart = [&](glm::vec3 point) {
        return point.x != fall.lip.front().x || point.z != fall.lip.front().z;
    };
    check.require(std::ranges::any_of(fall.lip, isApart), "lip",
                  "it needs two points that are not above each other");
}

void validate(Validator& check, const Plume& plume) {
    check.require(!plume.base.empty() && plume.base.size() <= kMaxPlumePoints, "base",
                  fmt::format("it needs from 1 to {} points", kMaxPlumePoints));
}

void validate(Validator& check, const Medium& medium) {
    check.require(glm::all(glm::lessThanEqual(medium.min, medium.max)), "min",
                  "it must not exceed max on any axis");
}

void validate(Validator& check, const Emitter& emitter) {
    check.requireDirection(emitter.direction, "direction");
    check.require(emitter.aboard.empty() || (!emitter.onGround && emitter.parent.empty()), "aboard",
                  "an emitter aboard a boat is not on_ground and has no parent");
    check.require(emitter.curve.size() != 1, "curve", "a curve needs two points or more");
    check.require(emitter.start || !emitter.duration, "duration", "it needs a start");
    check.require(!emitter.start || emitter.parent.empty(), "start",
                  "an emitter with a parent starts when the parent does");
    check.require(emitter.pattern != Pattern::FromImage || !emitter.image.empty(), "pattern",
                  "this pattern needs an image");
}

void validateFireworks(Validator& check, const Scene& scene) {
    check.prefix = "fireworks.";
    check.require(!scene.fireworks.sites.empty(), "sites", "there must be at least one");
    check.require(!scene.fireworks.palette.empty(), "palette", "it needs at least one colour");
    check.requireOrdered(scene.fireworks.heights, "heights");
    check.requireDirection(scene.fireworks.facing, "facing");
    for (size_t index = 0; index < scene.launches.size(); ++index) {
        const std::string& name = scene.launches[index].shell;
        if (name.empty() || std::any_of(scene.shells.begin(), scene.shells.end(),
                                        [&](const Shell& shell) { return shell.name == name; }))
            continue;
        check.prefix = fmt::format("launch.{}.", index);
        check.require(false, "shell", fmt::format("no [[shell]] is named '{}'", name));
    }
}

void validateEmitterParents(Validator& check, const std::vector<Emitter>& emitters) {
    for (size_t index = 0; index < emitters.size(); ++index) {
        if (!ancestryOf(emitters, index).empty()) continue;
        const std::string& parent = emitters[index].parent;
        const bool exists = std::any_of(emitters.begin(), emitters.end(),
                                        [&](const Emitter& one) { return one.name == parent; });
        check.prefix = fmt::format("emitter.{}.", index);
        check.require(exists, "parent", fmt::format("no emitter is named '{}'", parent));
        check.require(false, "parent",
                      "its parents must lead, in two steps at most, to an emitter that has none");
    }
}

void validate(Validator& check, const Keyframe& keyframe) {
    const Camera& camera = keyframe.camera;
    check.require(glm::distance(camera.position, camera.target) >= kShortestDirection, "target",
                  "the camera looks at its own position");
}

void validateViewsOnTour(Validator& check, const Scene& scene) {
    for (size_t index = 0; index < scene.keyframes.size(); ++index) {
        try {
            if (const std::string& name = scene.keyframes[index].view; !name.empty())
                findView(scene, name);
        } catch (const InputError& error) {
            check.require(false, fmt::format("keyframe.{}.view", index), error.what());
        }
    }
}

void validateBoats(Validator& check, const Scene& scene) {
    check.requireAtMost(scene.boats.size(), kMaxBoats, "boat", "boats");
    std::vector<std::string> names;
    for (const Boat& boat : scene.boats) {
        check.require(!boat.name.empty() && std::ranges::count(names, boat.name) == 0,
                      fmt::format("boat.{}.name", names.size()),
                      "each boat needs a name of its own");
        names.push_back(boat.name);
    }
    const auto requireBoat = [&](const std::string& name, const std::string& key) {
        if (check.fault || std::ranges::count(names, name) > 0) return;
        check.require(
            false, key,
            fmt::format("no boat is named '{}'; {}", name,
                        names.empty() ? "the scene has no [[boat]]" : suggestion(name, names)));
    };
    if (!scene.camera.aboard.empty()) requireBoat(scene.camera.aboard, "camera.aboard");
    for (size_t index = 0; index < scene.helm.size(); ++index)
        requireBoat(scene.helm[index].name, fmt::format("helm.{}.name", index));
    for (size_t index = 0; index < scene.keyframes.size(); ++index) {
        const std::string& aboard = scene.keyframes[index].camera.aboard;
        if (!aboard.empty()) requireBoat(aboard, fmt::format("keyframe.{}.aboard", index));
    }
    forEachList(scene, [&](const char* key, const char*, const auto& list) {
        if constexpr (requires { list.front().aboard; }) {
            for (size_t index = 0; index < list.size(); ++index) {
                if (!list[index].aboard.empty())
                    requireBoat(list[index].aboard, fmt::format("{}.{}.aboard", key, index));
            }
        }
    });
}

}  // namespace

std::optional<Fault> findFault(const Scene& scene) {
    Validator check;
    validateViewsOnTour(check, scene);
    check.require(glm::distance(scene.camera.position, scene.camera.target) >= kShortestDirection,
                  "camera.target", "the camera looks at its own position");
    check.requireDirection(scene.sun.direction, "sun.direction");
    check.require(!isImageBased(scene.sky) || !scene.sky.path.empty(), "sky.path",
                  "a cubemap or a panorama needs a path");

    check.requireAtMost(scene.terrainLayers.size(), kMaxTerrainLayers, "terrain_layer", "layers");
    check.requireAtMost(scene.waterfalls.size(), kMaxWaterfalls, "waterfall", "waterfalls");
    check.requireAtMost(scene.plumes.size(), kMaxPlumes, "plume", "plumes");
    check.requireAtMost(scene.sounds.size(), kMaxSounds, "sound", "sounds");
    check.requireAtMost(scene.media.size(), kMaxMedia, "medium", "boxes of dust");
    check.requireAtMost(scene.lights.size(), kMaxLights, "light", "lights");
    const auto shadowed = std::count_if(scene.lights.begin(), scene.lights.end(),
                                        [](const Light& light) { return light.shadows; });
    check.requireAtMost(shadowed, kMaxShadowedLights, "light", "lights with shadows = true");
    validateBoats(check, scene);

    forEachList(scene, [&](const char* key, const char*, const auto& list) {
        if constexpr (requires { validate(check, list.front()); }) {
            for (size_t index = 0; index < list.size(); ++index) {
                check.prefix = fmt::format("{}.{}.", key, index);
                validate(check, list[index]);
            }
        }
    });
    validateEmitterParents(check, scene.emitters);
    validateFireworks(check, scene);
    return check.fault ? check.fault : findFluidFault(scene);
}

void checkScene(const Scene& scene) {
    if (const auto fault = findFault(scene)) {
        throw InputError(fmt::format("{}: {}", fault->key, fault->cause));
    }
}

}  // namespace midsummer
