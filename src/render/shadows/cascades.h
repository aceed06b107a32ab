#pragma once

#include <array>

#include "render/shadows/shadow_map_renderer.h"

namespace midsummer {

/// Cascaded shadow maps (CSM; Zhang et al. 2006) for the sun, read through shadows/cascades.glsl.
/// Each map covers one slice of the view frustum. They move in coarse steps of whole texels, so
/// that edges do not shimmer and most frames redraw nothing.
class Cascades {
public:
    /// Redraws the cascades whose view or casters have changed.
    void render(const Frame& frame, const SceneGeometry& geometry, ShadowMapRenderer& mapRenderer);
    void bind(gl::Program& program) const;

private:
    static constexpr int kMaxCascades = 4;

    gl::Texture maps_{"cascades: maps"};
    gl::Texture tints_{"cascades: tints"};
    std::array<DepthMapState, kMaxCascades> states_;
    std::array<glm::vec4, kMaxCascades> areas_{};
    glm::vec4 ends_{1};
    glm::vec2 depthRange_{0, 1};
};

/// Axes of which the third points to the sun, and the second as far up as it can.
glm::mat3 sunFrame(const Sun& sun);

}  // namespace midsummer
