#pragma once

#include <glad/gl.h>

#include "gl/context.h"

namespace midsummer::gl {

/// Whether the driver is Mesa's rasteriser for the CPU.
inline bool isLlvmpipe() {
    static const bool kIs = rendererName().starts_with("llvmpipe");
    return kIs;
}

/// llvmpipe's other threads wait until a flush, while this one transforms triangles or prepares the
/// next pass.
/// A GPU needs no such hint, and one that draws in tiles would pay for it.
inline void startRasterising() {
    if (isLlvmpipe()) glFlush();
}

}  // namespace midsummer::gl
