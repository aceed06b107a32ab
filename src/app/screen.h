#pragma once

#include "gl/framebuffer.h"
#include "ui/inspection.h"

namespace midsummer {

/// Moves pixels between pictures and the window's framebuffer, which each call leaves bound.
class Screen {
public:
    /// Blits the picture into the window, or only the given fraction of its width, from the left.
    void show(const gl::Texture& picture, glm::ivec2 window, float fraction = 1);
    /// Keeps a copy to show while the renderer is busy with something else.
    void freeze(const gl::Texture& picture);
    const gl::Texture& frozen() const { return frozen_; }

    /// Reads the pixels around one, counted from the top left, of a picture and its radiance.
    ui::Magnifier magnify(const gl::Texture& picture, const gl::Texture& radiance,
                          glm::ivec2 pixel);
    /// What has been drawn into the window since its buffers were last swapped.
    static Image read(glm::ivec2 window);

private:
    gl::Framebuffer source_{"screen: source"};
    gl::Framebuffer target_{"screen: target"};
    gl::Texture frozen_{"screen: frozen"};
};

}  // namespace midsummer
