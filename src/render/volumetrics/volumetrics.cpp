#include "render/volumetrics/volumetrics.h"

#include <algorithm>

namespace midsummer {
namespace {

/// Must match `prominence` in volumetrics/scatter.frag.
float brightestLamp(const Frame& frame) {
    float most = 1e-9F;
    for (const PointLight& light : frame.simulation.lights) {
        if (!light.shadows) continue;
        const float peak = std::max({light.intensity.r, light.intensity.g, light.intensity.b});
        most = std::max(most, peak / std::max(glm::distance(light.position, frame.lens.eye), 1.0F));
    }
    return most;
}

}  // namespace

Haze VolumetricsPass::render(const Frame& frame, const GBuffer& surfaces,
                             const Illumination& light) {
    if (!hasHaze(frame.scene)) return {};
    const VolumetricOptions& options = frame.scene.volumetrics;
    denoiser_.drawTo(frame);
    gl::Program& program = light.screenProgram(frame, "volumetrics/scatter.frag");
    program.set("uSurfaces", surfaces.surfaces);
    program.set("uSamples", options.samples);
    program.set("uBrightestLamp", brightestLamp(frame));
    program.set("uStrength", options.strength);
    program.set("uJitter", options.jitter ? 1.0F : 0.0F);
    frame.shaders.drawScreen(program);
    return {&denoiser_.smooth(frame, {.radius = 1, .onSurfaces = false, .historyShare = 0.6F})};
}

}  // namespace midsummer
