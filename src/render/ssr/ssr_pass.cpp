#include "render/ssr/ssr_pass.h"

namespace midsummer {

void SsrPass::render(const Frame& frame, const GBuffer& gbuffer, const Illumination& light,
                     Ambient ambient, SceneColorCopy& sceneColorCopy, RenderTargets& targets) {
    const IndirectOptions& options = frame.scene.indirect;
    const bool glossy = !gbuffer.glossy.empty();
    const bool marched = options.enabled && options.reflections;
    const gl::Texture* sceneColor =
        glossy && marched ? &sceneColorCopy.copyOf(targets.radiance) : nullptr;
    const auto use = [&](std::string_view shader) -> gl::Program& {
        gl::Program& program = light.surfaceProgram(
            frame, shader,
            ambient.defines() + gbuffer.defines() + gl::Defines{{"REFLECTIONS", marched}});
        gbuffer.bind(program);
        ambient.bind(program);
        return program;
    };

    framebuffer_.drawTo({{&targets.radiance}}, {&targets.depth});
    if (frame.buffer == Buffer::Indirect) {
        ambient.skyGain = 0;
        gl::clearColor();
        frame.shaders.drawScreen(use("ssgi/indirect_only.frag"), kAdditiveLighting);
    }
    if (!marched && !skyGivesLight(frame)) return;
    if (frame.precompiles) use("ssr/ssr.frag");
    if (!glossy) return;

    gl::Program& program = use("ssr/ssr.frag");
    if (sceneColor != nullptr) program.set("uSceneColor", *sceneColor);
    program.set("uSteps", options.reflectionSteps);
    program.set("uMaxRoughness", options.reflectionRoughness);
    program.set("uThickness", options.thickness);
    gl::DrawState state = kAdditiveLighting;
    state.stencil = {gl::Stencil::OnlyWhereSet, kGlossyBit};
    frame.shaders.drawRegions(program, gbuffer.glossy.regions(), state);
}

}  // namespace midsummer
