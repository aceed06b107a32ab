#pragma once

#include <optional>

#include "render/volumetrics/volumetrics.h"
#include "render/waterfall/white_water.h"
#include "sim/mist_volume.h"

namespace midsummer {

/// The mist before each cell of the coarse grid, for waterfall/mist_lookup.glsl.
struct Mist {
    const gl::Texture* cells = nullptr;  ///< Null if none is in sight.
    float deepest = 0;                   ///< The depth in the view at which it ends.

    void bind(gl::Program& program) const {
        if (cells == nullptr) return;
        program.set("uMist", *cells);
        program.set("uMistDeepest", deepest);
    }
};

/// Marches through the scene's plumes, up to the depth of whatever is opaque.
class MistPass {
public:
    Mist render(const Frame& frame, const GBuffer& surfaces, const Illumination& light,
                const Haze& haze);

private:
    void updateVolume(const Frame& frame);
    void updateRainbow(const Frame& frame);

    std::optional<MistInputs> inputs_;
    Bounds bounds_;
    float densest_ = 0;
    gl::Texture volume_;
    std::optional<glm::vec2> rainbowInputs_;
    gl::Texture rainbow_;
    WhiteWater patterns_;
    int drawnAt_ = -1;  ///< A sample index.
    Denoiser denoiser_;
};

}  // namespace midsummer
