#pragma once

#include "render/gbuffer/gbuffer.h"
#include "render/lighting/illumination.h"

namespace midsummer {

/// Screen-space refraction, for materials with transmission. Glass is drawn from far to near in a
/// few rounds, each of meshes that do not overlap on the screen. A round gets a G-buffer of its own
/// and a copy of the picture so far, which transparency/glass.frag refracts, tints and blurs. So
/// glass shows other glass.
class GlassPass {
public:
    /// Replaces the radiance wherever glass is in front. It leaves the depth as it is.
    void render(const Frame& frame, const SceneGeometry& geometry, const GBuffer& gbuffer,
                const Illumination& light, RenderTargets& targets);

private:
    struct Round;

    static std::vector<Round> roundsOf(const Frame& frame, const DrawList& visible);
    void drawSurfaces(const Frame& frame, const DrawList& visible, const Round& round);
    void copyBackdrop(const Frame& frame, const RenderTargets& targets);
    void shade(const Frame& frame, const Illumination& light, const Round& round,
               RenderTargets& targets);

    gl::Texture surfaces_{"glass: surfaces"};
    gl::Texture emission_{"glass: emission and coverage"};
    gl::Texture layers_{"glass: layers"};
    gl::Texture bodies_{"glass: bodies"};
    gl::Texture backFaces_{"glass: back faces"};
    gl::Texture depth_{"glass: depth"};
    gl::Texture backdrop_{"glass: backdrop"};
    gl::Framebuffer framebuffer_{"glass"};
};

}  // namespace midsummer
