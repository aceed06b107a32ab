#pragma once

#include <vector>

#include "render/shadows/shadow_map_renderer.h"

namespace midsummer {

/// Omnidirectional shadow mapping (Williams 1978), read through shadows/cube.glsl: a depth cubemap
/// for each shadowed point light, in the order of those lights.
class CubeShadows {
public:
    /// Redraws the stale faces of the lights whose range reaches into the view.
    void render(const Frame& frame, const SceneGeometry& geometry, ShadowMapRenderer& mapRenderer);
    void bind(gl::Program& program) const;

private:
    gl::Texture cubes_{"cube shadows: cubes"};
    gl::Texture tints_{"cube shadows: tints"};
    std::vector<DepthMapState> faces_;
};

/// Whether this light is shadowed in this scene.
inline bool hasCubemap(const LightState& light, const Scene& scene) {
    return light.shadows && scene.shadows.enabled;
}

}  // namespace midsummer
