#pragma once

#include "gl/framebuffer.h"
#include "render/gbuffer/draw_list.h"
#include "render/gbuffer/terrain_maps.h"
#include "render/render_targets.h"

namespace midsummer {

/// The geometry buffer (G-buffer) of deferred shading: the opaque surface that each pixel sees. No
/// later pass changes it.
struct GBuffer {
    gl::Texture surfaces{"gbuffer: surfaces"};  ///< See common/surface.glsl.
    gl::Texture layers{"gbuffer: layers"};      ///< See common/layers.glsl. Only if `layered`.
    /// See common/motion.glsl. These two are there only if `hasMotion`.
    gl::Texture motion{"gbuffer: motion vectors"};
    gl::Texture lastMotion{"gbuffer: motion vectors"};
    bool layered = false;
    bool hasMotion = false;
    OcclusionMap occlusion;
    DrawList visible;  ///< The batches that the camera sees, glass included.
    TileMask glossy;   ///< The tiles that contain glossy pixels, to which SSR is confined.

    /// For a shader that shades through common/gbuffer.glsl's `layersAt`.
    gl::Defines defines() const { return gl::definedIf({{"LAYERED", layered}}); }
    void bind(gl::Program& program) const;
};

/// The geometry pass of deferred shading (Saito and Takahashi 1990). It draws every opaque surface
/// in view with gbuffer/gbuffer.frag or gbuffer/terrain.frag.
class GBufferPass {
public:
    /// Writes the G-buffer. It also clears the targets, and writes the emitted light, the depth and
    /// kGlossyBit into them.
    const GBuffer& render(const Frame& frame, const SceneGeometry& geometry,
                          RenderTargets& targets);
    static void precompile(const Frame& frame, const SceneGeometry& geometry);

private:
    void clear(const Frame& frame, const SceneGeometry& geometry, RenderTargets& targets);
    void draw(const Frame& frame, const Batch& batch, gl::Stencil stencil);

    GBuffer result_;
    TerrainMaps terrain_;
    gl::Framebuffer framebuffer_{"gbuffer"};
    size_t unflushedTriangles_ = 0;
};

}  // namespace midsummer
