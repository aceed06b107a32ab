#include "sim/animation/pose_cache.h"

#include <tbb/parallel_for_each.h>

#include "geometry/pose.h"
#include "scene/assets/clip_choice.h"

namespace midsummer {

std::vector<std::shared_ptr<const Pose>> PoseCache::at(const LoadedScene& loadedScene,
                                                       double time) {
    Entries next;
    std::vector<const Entry*> used;
    used.reserve(loadedScene.placements.size());
    for (const auto& placement : loadedScene.placements) {
        const auto clip = clipOf(*placement);
        used.push_back(clip ? &next[{placement->model, *clip}] : nullptr);
    }
    tbb::parallel_for_each(next, [&](Entries::value_type& item) {
        const auto& [model, clip] = item.first;
        Entry& entry = item.second;
        entry.time = clipDuration(*model, clip) > 0 ? time : 0;
        const auto last = entries_.find(item.first);
        entry.pose = last != entries_.end() && last->second.time == entry.time
                         ? last->second.pose
                         : std::make_shared<const Pose>(poseAt(*model, clip, entry.time));
    });

    std::vector<std::shared_ptr<const Pose>> poses;
    poses.reserve(used.size());
    for (const Entry* entry : used) poses.push_back(entry != nullptr ? entry->pose : nullptr);
    entries_ = std::move(next);
    return poses;
}

}  // namespace midsummer
