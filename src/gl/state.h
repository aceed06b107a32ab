#pragma once

#include "gl/opengl.h"

namespace midsummer::gl {

/// `Tint` multiplies the colours, and keeps the least alpha.
enum class Blending { None, Add, Premultiplied, Multiply, Min, Tint };

/// What a draw does with one bit of the stencil buffer. The other bits stay as they are.
struct Stencil {
    enum Use { Ignore, Set, Clear, OnlyWhereSet, OnlyWhereClear };

    Use use = Ignore;
    GLuint bit = 0;
};

/// All the fixed-function state that a draw relies on.
struct DrawState {
    GLenum depthTest = GL_ALWAYS;
    bool depthWrite = false;
    bool depthClamp = false;
    GLenum cull = GL_NONE;
    Blending blending = Blending::None;
    Stencil stencil = {};
    bool wireframe = false;
};

void apply(const DrawState& state);

}  // namespace midsummer::gl
