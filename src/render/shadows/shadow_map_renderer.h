#pragma once

#include <limits>
#include <utility>

#include "gl/framebuffer.h"
#include "render/gbuffer/draw_list.h"

namespace midsummer {

/// Everything that decides what a depth map holds, apart from the geometry.
struct DepthView {
    DrawPurpose purpose = DrawPurpose::SunShadow;
    glm::mat4 viewProjection{0};
    glm::vec3 eye{0};
    float texelAngle = 0;
    float texelWidth = 0;
    float maxDistance = std::numeric_limits<float>::max();

    bool operator==(const DepthView&) const = default;
};

/// What one layer of a depth texture shows, and which part of it has gone stale since.
struct DepthMapState {
    DepthView view;
    Bounds stale;
    bool tinted = false;
};

/// Draws shadow casters, without their sway in the wind, into depth maps with shadows/caster.frag.
class ShadowMapRenderer {
public:
    /// Notes what the geometry's last update made stale, whether or not the map is needed now.
    static void markStale(DepthMapState& state, const SceneGeometry& geometry);
    /// Redraws all of the map if its view changed, and otherwise only the stale rectangle. `tints`
    /// may be null; otherwise its layer of the same number gets the colour that glass lets through.
    /// Returns whether it drew.
    bool refresh(const Frame& frame, const SceneGeometry& geometry, const gl::DepthAttachment& map,
                 const DepthView& view, DepthMapState& state, gl::Texture* tints = nullptr);
    static void precompile(const Frame& frame, const SceneGeometry& geometry);
    /// Maps drawn, whole or in part, since this was last asked.
    int takeCount() { return std::exchange(count_, 0); }

private:
    void drawTints(const Frame& frame, const DepthView& view);

    gl::Framebuffer framebuffer_{"shadow map renderer"};
    DrawList casters_;
    int count_ = 0;
};

/// `tints`, made to match the depth maps, if the scene has anything to draw into it; or else null.
gl::Texture* tintsFor(const gl::Texture& maps, const SceneGeometry& geometry, gl::Texture& tints);

}  // namespace midsummer
