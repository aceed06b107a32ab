#include "render/shadows/cascades.h"

#include <algorithm>
#include <cmath>
#include <glm/gtc/matrix_transform.hpp>

namespace midsummer {
namespace {

/// Each cascade ends this many times further from the camera than the one before.
constexpr float kSplitRatio = 3.5F;
/// A map moves in steps of 1 / kStepsAcross of its width, and is wider than its slice by one step.
constexpr float kStepsAcross = 8;
/// A cascade also covers this fraction of the one before it, where the two are blended.
constexpr float kOverlap = 0.12F;

/// The smallest sphere around a slice of the frustum: x is its centre's depth, and y its radius.
glm::vec2 sphereAround(const Lens& lens, float from, float to) {
    const float spread = glm::dot(lens.halfExtent, lens.halfExtent);
    const float centre = std::min(0.5F * (from + to) * (1 + spread), to);
    return {centre, std::sqrt((to - centre) * (to - centre) + to * to * spread)};
}

/// A box around a group. Aboard a boat it moves in long steps, so that the depth range seldom
/// changes.
Bounds casterBounds(const InstanceGroup& group) {
    if (group.placement->aboard.empty()) return group.restBounds;
    constexpr float kStep = 128;  // Metres.
    const glm::vec3 centre = kStep * glm::round(glm::vec3(group.motion[3]) / kStep);
    const float halfSize =
        kStep / 2 + glm::length(group.restBounds.centre()) + group.restBounds.radius();
    return {centre - halfSize, centre + halfSize};
}

/// The highest caster along an axis, and how far below it the lowest lies.
glm::vec2 casterRange(const SceneGeometry& geometry, glm::vec3 axis) {
    constexpr float kMargin = 2;  // Metres, for things that float.
    Bounds heights;
    heights.add(glm::vec3(0));
    for (const InstanceGroup& group : geometry.groups()) {
        if (!group.placement->appearance.shadows || group.restBounds.empty()) continue;
        for (const glm::vec3 corner : casterBounds(group).corners())
            heights.add(glm::vec3(glm::dot(corner, axis)));
    }
    // Rounded, so that moving one model does not change what every stored depth means.
    const float top = kMargin * (std::ceil(heights.max.x / kMargin) + 1);
    return {top, top - kMargin * (std::floor(heights.min.x / kMargin) - 1)};
}

}  // namespace

glm::mat3 sunFrame(const Sun& sun) {
    const glm::vec3 axis = glm::normalize(sun.direction);
    const glm::vec3 right = glm::normalize(
        glm::cross(axis, std::abs(axis.y) < 0.999F ? glm::vec3(0, 1, 0) : glm::vec3(0, 0, 1)));
    return {right, glm::cross(right, axis), axis};
}

void Cascades::render(const Frame& frame, const SceneGeometry& geometry,
                      ShadowMapRenderer& mapRenderer) {
    for (DepthMapState& state : states_) ShadowMapRenderer::markStale(state, geometry);
    const ShadowOptions& options = frame.scene.shadows;
    if (!options.enabled || !frame.simulation.sun.enabled) return;
    if (maps_.ensure({.target = GL_TEXTURE_2D_ARRAY,
                      .format = GL_DEPTH_COMPONENT32F,
                      .size = glm::ivec2(options.cascadeResolution),
                      .layers = options.cascades})) {
        states_ = {};
    }
    const glm::mat3 axes = sunFrame(frame.simulation.sun);
    depthRange_ = casterRange(geometry, axes[2]);
    ends_ = glm::vec4(options.distance);

    for (int index = 0; index < options.cascades; ++index) {
        ends_[index] = options.distance /
                       std::pow(kSplitRatio, static_cast<float>(options.cascades - 1 - index));
        const glm::vec2 sphere = sphereAround(
            frame.lens, index == 0 ? 0 : ends_[index - 1] * (1 - kOverlap), ends_[index]);
        const float width = 2 * sphere.y * kStepsAcross / (kStepsAcross - 1);
        const float step = width / kStepsAcross;
        const glm::vec2 centre((frame.lens.eye + frame.lens.forward * sphere.x) * axes);
        const glm::vec2 low = glm::round(centre / step) * step - width / 2;
        areas_.at(index) = glm::vec4(low, 1 / width, 0);

        const glm::mat4 projection = glm::ortho(low.x, low.x + width, low.y, low.y + width,
                                                -depthRange_.x, depthRange_.y - depthRange_.x);
        mapRenderer.refresh(frame, geometry, {&maps_, index},
                            {.purpose = DrawPurpose::SunShadow,
                             .viewProjection = projection * glm::mat4(glm::transpose(axes)),
                             .eye = axes * glm::vec3(low + width / 2, depthRange_.x),
                             .texelWidth = width / static_cast<float>(options.cascadeResolution)},
                            states_.at(index), tintsFor(maps_, geometry, tints_));
    }
}

void Cascades::bind(gl::Program& program) const {
    program.set("uCascades", maps_);
    program.set("uCascadeTints", tints_);
    program.set("uCascadeAreas", areas_);
    program.set("uCascadeEnds", ends_);
    program.set("uSunDepthRange", depthRange_);
    program.set("uCascadeTexel", 1 / static_cast<float>(maps_.size().x));
}

}  // namespace midsummer
