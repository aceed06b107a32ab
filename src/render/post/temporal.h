#pragma once

#include "gl/framebuffer.h"
#include "render/frame.h"

namespace midsummer {

/// Averages jittered frames into a picture of the output's size: anti-aliasing, denoising and
/// scaling up in one.
class TemporalPass {
public:
    const gl::Texture& render(const Frame& frame, const gl::Texture& composed);

private:
    gl::Texture mean_;
    gl::Texture history_;
    gl::Framebuffer framebuffer_;
};

}  // namespace midsummer
