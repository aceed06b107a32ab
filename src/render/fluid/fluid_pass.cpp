#include "render/fluid/fluid_pass.h"

#include <algorithm>

#include "render/fluid/optics.h"
#include "render/shader_constants.h"

namespace midsummer {
namespace {

FluidOutput outputOf(Buffer buffer) {
    if (buffer == Buffer::FluidDepth) return FluidOutput::Depth;
    if (buffer == Buffer::FluidThickness) return FluidOutput::Thickness;
    return buffer == Buffer::FluidNormal ? FluidOutput::Normal : FluidOutput::Radiance;
}

}  // namespace

/// Thickness is smooth, so its texels may be nearly as wide as a particle.
void FluidPass::sumThickness(const Frame& frame, const RenderTargets& targets) {
    constexpr float kSpacingsPerTexel = 0.5F;
    const float pixelsPerSpacing =
        frame.simulation.fluid->spacing / (splats_.nearDepth() * frame.pixelAngle());
    const float maxWidth = std::max(4.0F, static_cast<float>(frame.size.y) / 120);
    const int width =
        static_cast<int>(std::clamp(kSpacingsPerTexel * pixelsPerSpacing, 1.0F, maxWidth));
    const glm::ivec2 size = (frame.size + width - 1) / width;
    thickness_.ensure({.format = GL_RGBA32F, .size = size, .filter = gl::Filter::Bilinear});
    framebuffer_.drawTo(thickness_);
    gl::clearColor();
    gl::Program& program =
        frame.shaders.use("fluid/clump.vert", "fluid/clump.frag", {{"FROM_LIGHT", false}});
    frame.bind(program);
    program.set("uTexel", frame.pixelAngle() * static_cast<float>(width));
    program.set("uTexelToUv", 1.0F / glm::vec2(size));
    program.set("uSceneDepth", targets.depth);
    gl::apply({.blending = gl::Blending::Add});
    splats_.drawClumps(program);
}

size_t FluidPass::render(const Frame& frame, const GBuffer& gbuffer, const Illumination& light,
                         SceneColorCopy& sceneColorCopy, RenderTargets& targets) {
    const Scene& scene = frame.scene;
    const Buffer buffer = frame.buffer;
    const FluidOutput output = outputOf(buffer);
    if (output != FluidOutput::Radiance) {
        framebuffer_.drawTo(targets.radiance);
        gl::clearColor();
    } else if (buffer != Buffer::Final && buffer != Buffer::Depth) {
        return 0;
    }
    const FluidFrame* fluid = frame.simulation.fluid.get();
    if (fluid == nullptr || fluid->particles == 0) return 0;

    splats_.update(frame);
    const bool shadowed = buffer == Buffer::Final && scene.fluid.shadow && scene.shadows.enabled &&
                          scene.lighting.enabled && !frame.overlay;
    if (shadowed) shadow_.render(frame, gbuffer, light, splats_, targets);
    const gl::Texture& depths = depth_.render(frame, targets, splats_);
    sumThickness(frame, targets);
    const gl::Texture& behind = sceneColorCopy.copyOf(targets.radiance);

    framebuffer_.drawTo({}, {&targets.depth});
    gl::Program& depthProgram = frame.screenProgram("fluid/emerge.frag");
    depthProgram.set("uDepths", depths);
    frame.shaders.drawRegions(
        depthProgram, splats_.regions(),
        {.depthTest = GL_LESS, .depthWrite = true, .stencil = {gl::Stencil::Set, kLiquidBit}});
    if (frame.overlay) return splats_.sphereCount();

    framebuffer_.drawTo({{&targets.radiance}}, {&targets.depth});
    gl::Program& shade = light.screenProgram(
        frame, "fluid/surface.frag",
        {{"OUTPUT", output}, {"RAW_SPHERES", scene.fluid.material == FluidMaterial::Particles}});
    bindOptics(frame, shade);
    shade.set("uDepths", depths);
    shade.set("uThickness", thickness_);
    shade.set("uSceneColor", behind);
    shade.set("uSurfaces", gbuffer.surfaces);
    shade.set("uTankMin", fluid->tank.min);
    shade.set("uTankMax", fluid->tank.max);
    shade.set("uRadius", fluid->radius);
    shade.set("uRefraction", scene.fluid.refraction);
    shade.set("uFoam", scene.fluid.foam);
    frame.shaders.drawRegions(shade, splats_.regions(),
                              {.stencil = {gl::Stencil::OnlyWhereSet, kLiquidBit}});
    return splats_.sphereCount() + fluid->clumps.size();
}

size_t FluidPass::renderSpray(const Frame& frame, const Illumination& light,
                              RenderTargets& targets) {
    constexpr int kDroplets = 7;  // For each particle.
    const FluidFrame* fluid = frame.simulation.fluid.get();
    if (fluid == nullptr || (fluid->spray.empty() && !frame.precompiles)) return 0;
    gl::Program& program =
        frame.shaders.use("fluid/spray.vert", "fluid/spray.frag",
                          light.defines() + gl::Defines{{"DROPLETS", kDroplets}});
    if (fluid->spray.empty()) return 0;
    framebuffer_.drawTo({{&targets.radiance}}, {&targets.depth});
    frame.bind(program);
    light.bind(frame, program);
    bindOptics(frame, program);
    KeyLight(frame).bind(program);
    program.set("uSpacing", fluid->spacing);
    gl::apply({.depthTest = GL_LESS, .blending = gl::Blending::Premultiplied});
    splats_.drawSpray(program, kDroplets);
    return kDroplets * fluid->spray.size();
}

}  // namespace midsummer
