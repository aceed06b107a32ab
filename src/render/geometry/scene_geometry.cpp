#include "render/geometry/scene_geometry.h"

#include <algorithm>
#include <utility>

namespace midsummer {
namespace {

Extent extentOf(const Bounds& bounds, const glm::mat4& transform) {
    const glm::mat3 axes(transform);
    const glm::vec3 scales(glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2]));
    return {glm::vec3(transform * glm::vec4(bounds.centre(), 1)),
            glm::length(bounds.halfSize() * scales), std::max({scales.x, scales.y, scales.z})};
}

/// Rounds a small motion so that no point of the box is off by much more than a shadow map's texel.
glm::mat4 inSteps(const glm::mat4& motion, const Bounds& box) {
    constexpr float kStep = 0.03F;  // Metres.
    const auto rounded = [](glm::vec3 value, float step) {
        return glm::round(value / step) * step;
    };
    glm::mat4 stepped(1);
    for (int axis = 0; axis < 3; ++axis) {
        stepped[axis] += glm::vec4(
            rounded(motion[axis] - stepped[axis], kStep / std::max(box.radius(), kStep)), 0);
    }
    const glm::vec4 centre(box.centre(), 1);
    stepped[3] += glm::vec4(
        rounded(motion * centre - centre, kStep) + glm::vec3(centre - stepped * centre), 0);
    return stepped;
}

/// Whether the two would be drawn alike into a shadow map.
bool castsAlike(const Group& a, const Group& b) {
    const auto alike = [](const Finish& x, const Finish& y) {
        return x.isGlass() == y.isGlass() && x.isLamp() == y.isLamp();
    };
    return a.placement == b.placement &&
           std::ranges::equal(a.near.finishes, b.near.finishes, alike);
}

}  // namespace

Group SceneGeometry::groupOf(const std::shared_ptr<const Placement>& placement,
                             const Scene& scene) {
    const auto lookOf = [&](const std::shared_ptr<const Model>& model) {
        Look look;
        if (!model) return look;
        look.model = store_.uploaded(model);
        for (size_t i = 0; i < model->materials.size(); ++i) {
            look.finishes.emplace_back(model->materials[i], look.model->maps[i],
                                       placement->appearance, scene.materials);
        }
        return look;
    };
    Group group;
    group.placement = placement;
    group.near = lookOf(placement->model);
    group.distant = lookOf(placement->distantModel);
    group.terrain = placement == terrain_;
    Bounds own = placement->model->bounds;
    if (placement->distantModel) own.add(placement->distantModel->bounds);
    for (const Instance& instance : placement->instances) {
        group.extents.push_back(extentOf(own, instance.transform));
        group.restBounds.add(own.transformed(instance.transform));
    }
    return group;
}

void SceneGeometry::disturb(const Group& group) {
    if (group.placement->appearance.shadows && !group.restBounds.empty())
        disturbed_.push_back(group.restBounds.transformed(group.castingDrift));
}

void SceneGeometry::regroup(const Frame& frame) {
    const Stage& stage = frame.stage;
    if (!stage.ground) {
        terrain_.reset();
    } else if (!terrain_ || terrain_->model != stage.ground->patches) {
        auto terrain = std::make_shared<Placement>();
        terrain->model = stage.ground->patches;
        terrain->instances.emplace_back();
        terrain_ = terrain;
    }
    std::vector<Group> groups;
    for (const auto& placement : stage.placements)
        groups.push_back(groupOf(placement, frame.scene));
    if (terrain_) groups.push_back(groupOf(terrain_, frame.scene));

    for (size_t i = 0; i < std::max(groups.size(), groups_.size()); ++i) {
        if (i < groups.size() && i < groups_.size() && castsAlike(groups[i], groups_[i])) {
            groups[i].castingDrift = groups_[i].castingDrift;
            continue;
        }
        if (i < groups.size()) disturb(groups[i]);
        if (i < groups_.size()) disturb(groups_[i]);
    }
    if (!disturbed_.empty()) ++revision_;
    groups_ = std::move(groups);
    stage_ = stage;
    materials_ = frame.scene.materials;
    store_.dropUnused();
}

void SceneGeometry::update(const Frame& frame) {
    disturbed_.clear();
    if (frame.stage != stage_ || frame.scene.materials != materials_) regroup(frame);
    store_.setFilter(mapFilter(frame.scene));

    std::vector<Drift> drifts(groups_.size());
    for (const Drift& drift : frame.simulation.drifts) drifts.at(drift.placement) = drift;
    for (size_t i = 0; i < groups_.size(); ++i) {
        Group& group = groups_[i];
        group.drift = drifts[i].motion;
        // What is under way crosses a step in every frame, so rounding would only shake its shadow.
        const bool bobs = group.placement->floats && !drifts[i].underWay;
        const glm::mat4 casting = bobs ? inSteps(group.drift, group.restBounds) : group.drift;
        if (casting == group.castingDrift) continue;
        disturb(group);
        group.castingDrift = casting;
        disturb(group);
    }
}

}  // namespace midsummer
