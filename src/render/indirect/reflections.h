#pragma once

#include "render/backdrop.h"
#include "render/indirect/bounce.h"

namespace midsummer {

/// Sharpens the rough reflection that shading gave the G-buffer's glossy surfaces.
class ReflectionPass {
public:
    /// For the indirect buffer, it leaves only the light of bounce and reflections in the radiance.
    void render(const Frame& frame, const GBuffer& surfaces, const Illumination& light,
                Ambient ambient, Backdrop& backdrop);

private:
    gl::Framebuffer framebuffer_;
};

}  // namespace midsummer
