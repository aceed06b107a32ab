#pragma once

#include <map>

#include "scene/assets/loaded_scene.h"

namespace midsummer {

/// Poses the models that play a clip. Placements of one model and clip share a pose, and a pose
/// keeps its address until it changes.
class PoseCache {
public:
    /// One for each placement; null for those that play no clip.
    std::vector<std::shared_ptr<const Pose>> at(const LoadedScene& loadedScene, double time);

private:
    struct Entry {
        double time = 0;
        std::shared_ptr<const Pose> pose;
    };
    using Entries = std::map<std::pair<std::shared_ptr<const Model>, size_t>, Entry>;

    Entries entries_;
};

}  // namespace midsummer
