#pragma once

#include "render/transparency/transparent_layer.h"
#include "render/volumetrics/volumetrics.h"

namespace midsummer {

/// Forward shading of alpha-blended materials, which a G-buffer cannot hold, from far to near. The
/// shader is transparency/blended.frag.
class BlendedPass {
public:
    /// Blends them into the transparent layer. It tests against the depth but does not write
    /// it.
    void render(const Frame& frame, const SceneGeometry& geometry, const GBuffer& gbuffer,
                const RenderTargets& targets, const Illumination& light,
                const InScattering& inScattering, TransparentLayer& layer);
    static void precompile(const Frame& frame, const SceneGeometry& geometry,
                           const Illumination& light);

private:
    gl::Framebuffer framebuffer_{"blended"};
};

}  // namespace midsummer
