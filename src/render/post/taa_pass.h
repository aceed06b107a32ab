#pragma once

#include "gl/framebuffer.h"
#include "render/post/composition.h"

namespace midsummer {

/// Temporal anti-aliasing (TAA) and upsampling (TAAU), after Karis 2014. post/taa.frag averages
/// jittered frames, which also removes the noise of the other passes.
class TaaPass {
public:
    /// Writes and returns the running average, which is the next frame's history.
    const gl::Texture& render(const Frame& frame, const GBuffer& gbuffer, const Composed& composed);

private:
    gl::Texture accumulated_{"taa: accumulated"};
    gl::Texture history_{"taa: history"};
    gl::Framebuffer framebuffer_{"taa"};
};

}  // namespace midsummer
