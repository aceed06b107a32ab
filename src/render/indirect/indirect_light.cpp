#include "render/indirect/indirect_light.h"

namespace midsummer {
namespace {

constexpr float kHistoryShare = 0.85F;

}  // namespace

void IndirectLightPass::render(const Frame& frame, const GBuffer& surfaces,
                               const Illumination& light, Backdrop& backdrop, bool alone) {
    const Scene& scene = frame.scene;
    const IndirectOptions& options = scene.indirect;
    const bool skyOccluded = scene.shadows.enabled && scene.shadows.sky;
    const bool traced = options.enabled || (skyOccluded && skyGivesLight(frame));
    const bool reflections = options.enabled && options.reflections && !surfaces.glossy.empty();
    if (options.enabled) gatherSources(frame, surfaces, light);
    const gl::Texture* bounce = traced ? &traceBounce(frame, surfaces, light) : nullptr;

    const auto add = [&](std::string_view shader, const gl::Texture* mirrored, bool withSky,
                         const gl::Region& region, gl::Stencil stencil) {
        framebuffer_.drawTo({{&surfaces.radiance}}, {&surfaces.depth});
        gl::Program& program = light.surfaceProgram(frame, shader,
                                                    {{"TRACED", traced},
                                                     {"SKY_OCCLUDED", skyOccluded},
                                                     {"REFLECTIONS", mirrored != nullptr}});
        program.set("uSurfaces", surfaces.surfaces);
        program.set("uSources", sources_);
        if (bounce != nullptr) program.set("uBounce", *bounce);
        if (mirrored != nullptr) program.set("uBackdrop", *mirrored);
        program.set("uAmbientGains", glm::vec2(options.bounce, withSky ? 1 : 0));
        program.set("uSteps", options.reflectionSteps);
        program.set("uRoughest", options.reflectionRoughness);
        program.set("uThickness", options.thickness);
        gl::DrawState state = kAddingLight;
        state.stencil = stencil;
        frame.shaders.drawRegions(program, {&region, 1}, state);
    };
    const auto addRough = [&](bool withSky) {
        if (options.enabled || skyGivesLight(frame))
            add("indirect/ambient.frag", nullptr, withSky, {{0, 0}, frame.size},
                gl::Stencil::Ignore);
    };

    addRough(true);
    const gl::Texture* mirrored = reflections ? &backdrop.copyOf(surfaces.radiance) : nullptr;
    if (alone) {
        framebuffer_.drawTo(surfaces.radiance);
        gl::clearColor();
        addRough(false);
    }
    if (!surfaces.glossy.empty() && (reflections || skyGivesLight(frame))) {
        add("indirect/reflection.frag", mirrored, !alone, surfaces.glossy, gl::Stencil::OnlyMarked);
    }
}

void IndirectLightPass::gatherSources(const Frame& frame, const GBuffer& surfaces,
                                      const Illumination& light) {
    sources_.ensure({.format = GL_RGBA32F,
                     .size = frame.cells,
                     .levels = gl::fullChain(frame.cells),
                     .filter = gl::Filter::Bilinear});
    framebuffer_.drawTo(sources_);
    gl::Program& program = light.screenProgram(frame, "indirect/sources.frag");
    program.set("uSurfaces", surfaces.surfaces);
    program.set("uRadiance", surfaces.radiance);
    program.set("uBrightest", frame.scene.indirect.brightest);
    frame.shaders.drawScreen(program);
    sources_.generateMipmaps();
}

const gl::Texture& IndirectLightPass::traceBounce(const Frame& frame, const GBuffer& surfaces,
                                                  const Illumination& light) {
    const IndirectOptions& options = frame.scene.indirect;
    denoiser_.drawTo(frame);
    gl::Program& program =
        light.screenProgram(frame, "indirect/bounce.frag", {{"BOUNCE", options.enabled}});
    program.set("uSurfaces", surfaces.surfaces);
    program.set("uSources", sources_);
    program.set("uSteps", options.bounceSteps);
    program.set("uReach", options.bounceDistance);
    program.set("uThickness", options.thickness);
    frame.shaders.drawScreen(program);
    return denoiser_.smooth(frame, {.radius = options.denoise ? 2 : 0,
                                    .onSurfaces = true,
                                    .historyShare = options.denoise ? kHistoryShare : 0});
}

}  // namespace midsummer
