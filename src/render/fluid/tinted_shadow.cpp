#include "render/fluid/tinted_shadow.h"

#include <algorithm>

#include "render/fluid/optics.h"

namespace midsummer {
namespace {

constexpr float kSpacingsPerTexel = 1.5F;
constexpr int kMaxSumTexels = 256;
constexpr int kMaxMapTexels = 2048;

glm::mat3 orthonormalBasis(glm::vec3 direction) {
    const glm::vec3 helperAxis =
        std::abs(direction.x) < 0.9F ? glm::vec3(1, 0, 0) : glm::vec3(0, 0, 1);
    const glm::vec3 second = glm::normalize(glm::cross(direction, helperAxis));
    return {glm::cross(second, direction), second, direction};
}

}  // namespace

KeyLight::KeyLight(const Frame& frame) {
    if (const Sun& sun = frame.simulation.sun; sun.enabled) {
        direction = glm::normalize(sun.direction);
        irradiance = sun.color * sun.irradiance;
        return;
    }
    for (const LightState& lamp : frame.simulation.lights) {
        const glm::vec3 offset = lamp.position - frame.simulation.fluid->bounds.centre();
        const float distance = glm::length(offset);
        if (distance < kNearPlane || distance > lamp.range) continue;
        const glm::vec3 received = lamp.intensity / (distance * distance);
        if (glm::length(received) <= glm::length(irradiance)) continue;
        direction = offset / distance;
        irradiance = received;
    }
}

void KeyLight::bind(gl::Program& program) const {
    program.set("uKeyDirection", direction);
    program.set("uKeyIrradiance", irradiance);
}

void TintedShadow::render(const Frame& frame, const GBuffer& gbuffer, const Illumination& light,
                          const Splats& splats, RenderTargets& targets) {
    const FluidFrame& fluid = *frame.simulation.fluid;
    const KeyLight key(frame);
    if (key.irradiance == glm::vec3(0) || fluid.clumps.empty()) return;

    // The map is fitted to the tank, so that its texels stay in place as the liquid spreads.
    const glm::mat3 axes = orthonormalBasis(key.direction);
    const Bounds box = fluid.tank.transformed(glm::mat4(glm::transpose(axes)));
    const float half = std::max(box.halfSize().x, box.halfSize().y) + 4 * fluid.spacing;
    const int texels = static_cast<int>(
        std::min<float>(2 * half / (kSpacingsPerTexel * fluid.spacing), kMaxSumTexels));
    const auto bindMap = [&](gl::Program& program) {
        program.set("uMapAxes", axes);
        program.set("uMapArea", glm::vec4(box.centre(), half));
        program.set("uTexel", 2 * half / static_cast<float>(texels));
        bindOptics(frame, program);
    };

    sums_.ensure(
        {.format = GL_RGBA32F, .size = glm::ivec2(texels), .filter = gl::Filter::Bilinear});
    framebuffer_.drawTo(sums_);
    gl::clearColor();
    gl::Program& splat =
        frame.shaders.use("fluid/clump.vert", "fluid/clump.frag", {{"FROM_LIGHT", true}});
    bindMap(splat);
    gl::apply({.blending = gl::Blending::Add});
    splats.drawClumps(splat);

    const int side = std::clamp(frame.size.y * 2 / 3, texels, kMaxMapTexels);
    map_.ensure({.format = GL_RGBA32F, .size = glm::ivec2(side), .filter = gl::Filter::Bilinear});
    framebuffer_.drawTo(map_);
    gl::Program& focus = frame.screenProgram("fluid/focus.frag");
    bindMap(focus);
    focus.set("uSums", sums_);
    frame.shaders.drawScreen(focus);

    framebuffer_.drawTo({{&targets.radiance}}, {&targets.depth});
    gl::Program& shade = light.screenProgram(frame, "fluid/shadow.frag");
    bindMap(shade);
    key.bind(shade);
    shade.set("uMap", map_);
    shade.set("uSurfaces", gbuffer.surfaces);
    frame.shaders.drawScreen(shade, {.depthTest = GL_GREATER, .blending = gl::Blending::Multiply});
}

}  // namespace midsummer
