#include "render/volumetrics/volumetrics.h"

#include <algorithm>

#include "render/screen_regions.h"

namespace midsummer {
namespace {

constexpr float kThinFog = 0.003F;  // Per metre.

/// The greatest `importance` of volumetrics/scatter.frag among the lamps that cast shadows.
float brightestLamp(const Frame& frame) {
    float maxImportance = 1e-9F;
    for (const LightState& light : frame.simulation.lights) {
        if (!light.shadows) continue;
        const float peak = std::max({light.intensity.r, light.intensity.g, light.intensity.b});
        maxImportance = std::max(
            maxImportance,
            peak / std::max(glm::distance(light.position, frame.lens.eye), kMinLampDistance));
    }
    return maxImportance;
}

gl::Region cellsThroughDust(const Frame& frame, const OcclusionMap& occlusion) {
    gl::Region cells;
    for (const Medium& medium : frame.scene.media) {
        const Bounds box{medium.min, medium.max};
        const gl::Region pixels = screenBoundsOf(box, frame.viewProjection, frame.size);
        if (!pixels.empty() && !occlusion.hides(box))
            cells.add({pixels.low / frame.cellWidth, pixels.high / frame.cellWidth + 1});
    }
    return cells;
}

}  // namespace

InScattering VolumetricsPass::render(const Frame& frame, const GBuffer& gbuffer,
                                     const Illumination& light) {
    if (!hasInScattering(frame.scene)) return {};
    const VolumetricOptions& options = frame.scene.volumetrics;
    denoiser_.drawTo(frame);
    const auto scatter = [&](bool dusty, std::span<const gl::Region> regions) {
        gl::Program& program = light.screenProgram(
            frame, "volumetrics/scatter.frag",
            {{"THROUGH_DUST", dusty}, {"THIN_FOG", frame.scene.fog.density < kThinFog}});
        program.set("uSurfaces", gbuffer.surfaces);
        program.set("uSamples", options.samples);
        program.set("uMaxImportance", brightestLamp(frame));
        program.set("uStrength", options.strength);
        program.set("uJitter", options.jitter ? 1.0F : 0.0F);
        frame.shaders.drawRegions(program, regions);
    };
    const gl::Region dust = cellsThroughDust(frame, gbuffer.occlusion);
    scatter(false, regionsAround(dust, frame.cells));
    if (!frame.scene.media.empty()) scatter(true, {&dust, 1});
    return {&denoiser_.smooth(frame, {.radius = 1, .onSurfaces = false, .historyWeight = 0.6F})};
}

}  // namespace midsummer
