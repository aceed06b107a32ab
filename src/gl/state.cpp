#include "gl/state.h"

namespace midsummer::gl {
namespace {

void setEnabled(GLenum capability, bool on) {
    (on ? glEnable : glDisable)(capability);
}

}  // namespace

void apply(const DrawState& state) {
    setEnabled(GL_DEPTH_TEST, state.depthTest != GL_ALWAYS || state.depthWrite);
    glDepthFunc(state.depthTest);
    glDepthMask(state.depthWrite ? GL_TRUE : GL_FALSE);
    setEnabled(GL_DEPTH_CLAMP, state.depthClamp);

    setEnabled(GL_CULL_FACE, state.cull != GL_NONE);
    if (state.cull != GL_NONE) glCullFace(state.cull);

    setEnabled(GL_BLEND, state.blending != Blending::None);
    glBlendEquation(state.blending == Blending::Min ? GL_MIN : GL_FUNC_ADD);
    glBlendFunc(GL_ONE, state.blending == Blending::Add ? GL_ONE : GL_ONE_MINUS_SRC_ALPHA);
    if (state.blending == Blending::Multiply) glBlendFunc(GL_ZERO, GL_SRC_COLOR);
    if (state.blending == Blending::Tint) {
        glBlendFunc(GL_ZERO, GL_SRC_COLOR);
        glBlendEquationSeparate(GL_FUNC_ADD, GL_MIN);
    }

    const auto [use, bit] = state.stencil;
    const bool tests = use == Stencil::OnlyWhereSet || use == Stencil::OnlyWhereClear;
    const bool zero = use == Stencil::Clear || use == Stencil::OnlyWhereClear;
    setEnabled(GL_STENCIL_TEST, use != Stencil::Ignore);
    glStencilFunc(tests ? GL_EQUAL : GL_ALWAYS, zero ? 0 : static_cast<GLint>(bit), bit);
    glStencilOp(GL_KEEP, GL_KEEP, tests ? GL_KEEP : GL_REPLACE);
    glStencilMask(tests ? 0 : bit);

    glPolygonMode(GL_FRONT_AND_BACK, state.wireframe ? GL_LINE : GL_FILL);
}

}  // namespace midsummer::gl
