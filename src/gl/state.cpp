#include "gl/state.h"

namespace midsummer::gl {
namespace {

void turn(GLenum capability, bool on) {
    (on ? glEnable : glDisable)(capability);
}

}  // namespace

void apply(const DrawState& state) {
    turn(GL_DEPTH_TEST, state.depthTest != GL_ALWAYS || state.depthWrite);
    glDepthFunc(state.depthTest);
    glDepthMask(state.depthWrite ? GL_TRUE : GL_FALSE);
    turn(GL_DEPTH_CLAMP, state.depthClamp);

    turn(GL_CULL_FACE, state.cull != GL_NONE);
    if (state.cull != GL_NONE) glCullFace(state.cull);

    turn(GL_BLEND, state.blending != Blending::None);
    glBlendEquation(state.blending == Blending::Least ? GL_MIN : GL_FUNC_ADD);
    glBlendFunc(GL_ONE, state.blending == Blending::Add ? GL_ONE : GL_ONE_MINUS_SRC_ALPHA);
    if (state.blending == Blending::Multiply) glBlendFunc(GL_ZERO, GL_SRC_COLOR);

    const bool tests =
        state.stencil == Stencil::OnlyMarked || state.stencil == Stencil::OnlyUnmarked;
    const bool zero = state.stencil == Stencil::Unmark || state.stencil == Stencil::OnlyUnmarked;
    turn(GL_STENCIL_TEST, state.stencil != Stencil::Ignore);
    glStencilFunc(tests ? GL_EQUAL : GL_ALWAYS, zero ? 0 : 1, 1);
    glStencilOp(GL_KEEP, GL_KEEP, tests ? GL_KEEP : GL_REPLACE);

    glPolygonMode(GL_FRONT_AND_BACK, state.wireframe ? GL_LINE : GL_FILL);
}

}  // namespace midsummer::gl
