#include "render/lighting/shading.h"

namespace midsummer {

void ShadingPass::render(const Frame& frame, const GBuffer& surfaces, const Illumination& light,
                         const gl::Texture& penumbrae, const Ambient& ambient) {
    if (!hasDirectLight(frame) && !hasAmbientLight(frame)) return;
    framebuffer_.drawTo({{&surfaces.radiance}}, {&surfaces.depth});
    gl::Program& program =
        light.surfaceProgram(frame, "lighting/shading.frag",
                             ambient.defines() + gl::Defines{{"DIRECT", hasDirectLight(frame)},
                                                             {"AMBIENT", hasAmbientLight(frame)}});
    program.set("uSurfaces", surfaces.surfaces);
    program.set("uPenumbrae", penumbrae);
    ambient.bind(program);
    frame.shaders.drawScreen(program, kAddingLight);
}

void ShadingPass::renderShadowShare(const Frame& frame, const GBuffer& surfaces,
                                    const Illumination& light, const gl::Texture& penumbrae) {
    framebuffer_.drawTo({{&surfaces.radiance}}, {&surfaces.depth});
    gl::clearColor();
    gl::Program& program = light.surfaceProgram(frame, "shadows/share.frag", {});
    program.set("uSurfaces", surfaces.surfaces);
    program.set("uPenumbrae", penumbrae);
    frame.shaders.drawScreen(program, kAddingLight);
}

}  // namespace midsummer
