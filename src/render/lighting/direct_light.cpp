#include "render/lighting/direct_light.h"

namespace midsummer {

void DirectLightPass::render(const Frame& frame, const GBuffer& surfaces,
                             const Illumination& light) {
    const bool anyLight = frame.simulation.sun.enabled || !frame.simulation.lights.empty();
    if (frame.scene.lighting.enabled && anyLight) draw(frame, surfaces, light, false);
}

void DirectLightPass::renderShadowShare(const Frame& frame, const GBuffer& surfaces,
                                        const Illumination& light) {
    draw(frame, surfaces, light, true);
}

void DirectLightPass::draw(const Frame& frame, const GBuffer& surfaces, const Illumination& light,
                           bool share) {
    const ShadowOptions& shadows = frame.scene.shadows;
    if (shadows.enabled && shadows.filter == ShadowFilter::Pcss)
        searchBlockers(frame, surfaces, light);
    framebuffer_.drawTo({{&surfaces.radiance}}, {&surfaces.depth});
    if (share) gl::clearColor();
    gl::Program& program =
        light.surfaceProgram(frame, "lighting/direct.frag", {{"SHADOW_SHARE", share}});
    program.set("uSurfaces", surfaces.surfaces);
    program.set("uPenumbrae", penumbrae_);
    frame.shaders.drawScreen(program, kAddingLight);
}

void DirectLightPass::searchBlockers(const Frame& frame, const GBuffer& surfaces,
                                     const Illumination& light) {
    penumbrae_.ensure({.format = GL_RGBA32UI, .size = frame.cells});
    framebuffer_.drawTo(penumbrae_);
    gl::Program& program = light.screenProgram(frame, "shadows/search.frag");
    program.set("uSurfaces", surfaces.surfaces);
    frame.shaders.drawScreen(program);
}

}  // namespace midsummer
