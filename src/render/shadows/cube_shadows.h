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

/// A narrow spot's cubemap is turned to its axis and magnified, so that its cone fills the +Z face.
struct CubeZoom {
    float factor = 0;   ///< 0 for any other light.
    glm::mat3 axes{1};  ///< A direction times this is the cubemap's.
};
CubeZoom cubeZoomOf(const LightState& light);

/// Whether this light is shadowed in this scene.
inline bool hasCubemap(const LightState& light, const Scene& scene) {
    return light.shadows && scene.shadows.enabled;
}

}  // namespace midsummer
