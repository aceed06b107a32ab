#pragma once

#include "gl/framebuffer.h"
#include "render/frame.h"
#include "render/post/enlarger.h"

namespace midsummer {

/// Bloom, exposure, tone mapping and dither, into 8-bit sRGB. A buffer is only made viewable.
class DisplayPass {
public:
    /// `glow` may be null.
    const gl::Texture& render(const Frame& frame, const gl::Texture& radiance,
                              const gl::Texture* glow, Buffer buffer);

private:
    Enlarger enlarger_;
    gl::Texture picture_;
    gl::Framebuffer framebuffer_;
};

}  // namespace midsummer
