#pragma once

#include "render/frame.h"

namespace midsummer {

/// Sets the uniforms of fluid/optics.glsl.
void bindOptics(const Frame& frame, gl::Program& program);

}  // namespace midsummer
