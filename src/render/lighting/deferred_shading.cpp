#include "render/lighting/deferred_shading.h"

namespace midsummer {

void DeferredShadingPass::render(const Frame& frame, const GBuffer& gbuffer,
                                 const Illumination& light, const gl::Texture& penumbrae,
                                 const Ambient& ambient, RenderTargets& targets) {
    if (!hasDirectLight(frame) && !hasAmbientLight(frame)) return;
    framebuffer_.drawTo({{&targets.radiance}}, {&targets.depth});
    gl::Program& program = light.surfaceProgram(
        frame, "lighting/deferred_shading.frag",
        ambient.defines() + gbuffer.defines() + light.tintDefines() +
            gl::Defines{{"DIRECT", hasDirectLight(frame)}, {"AMBIENT", hasAmbientLight(frame)}});
    gbuffer.bind(program);
    program.set("uPenumbrae", penumbrae);
    ambient.bind(program);
    frame.shaders.drawScreen(program, kAdditiveLighting);
}

void DeferredShadingPass::renderVisibility(const Frame& frame, const GBuffer& gbuffer,
                                           const Illumination& light, const gl::Texture& penumbrae,
                                           RenderTargets& targets) {
    framebuffer_.drawTo({{&targets.radiance}}, {&targets.depth});
    gl::clearColor();
    gl::Program& program =
        light.surfaceProgram(frame, "shadows/visibility.frag", light.tintDefines());
    program.set("uSurfaces", gbuffer.surfaces);
    program.set("uPenumbrae", penumbrae);
    frame.shaders.drawScreen(program, kAdditiveLighting);
}

}  // namespace midsummer
