#pragma once

#include "gl/framebuffer.h"
#include "gl/shader_library.h"

namespace midsummer {

/// Scales a texture up with its own filter.
class Enlarger {
public:
    /// The texture itself if it has that size already.
    const gl::Texture& toSize(gl::ShaderLibrary& shaders, const gl::Texture& small,
                              glm::ivec2 size) {
        if (small.size() == size) return small;
        large_.ensure(
            {.format = small.spec().format, .size = size, .filter = gl::Filter::Bilinear});
        framebuffer_.drawTo(large_);
        gl::Program& program = shaders.useScreen("post/enlarge.frag");
        program.set("uSmall", small);
        shaders.drawScreen(program);
        return large_;
    }

private:
    gl::Texture large_;
    gl::Framebuffer framebuffer_;
};

}  // namespace midsummer
