#pragma once

#include <array>

#include "render/shadows/shadow_map_renderer.h"

namespace midsummer {

/// The soft shadow that the models would cast on a floor at their lowest point. There is no floor:
/// sky/skybox.frag darkens the sky where one would be seen.
class ContactShadow {
public:
    /// Draws it again with shadows/contact.frag, if the models have changed.
    void render(const Frame& frame, const SceneGeometry& geometry, ShadowMapRenderer& mapRenderer);
    bool inUse() const { return strength_ > 0; }
    void bind(gl::Program& program) const;

private:
    gl::Texture heights_{"contact shadow: heights"};
    gl::Texture noisy_{"contact shadow: before the blur"};
    gl::Texture occlusion_{"contact shadow"};
    gl::Framebuffer framebuffer_{"contact shadow"};
    std::array<DepthMapState, 2> states_;
    glm::vec4 area_{0};
    float strength_ = 0;
};

}  // namespace midsummer
