#include "render/particles/layer.h"

#include <algorithm>

namespace midsummer {
namespace {

bool isGlass(const Batch& batch) {
    return batch.finish->isGlass();
}

/// Far to near, and the far side of each before its near side.
void drawGlass(const Frame& frame, const DrawList& visible, const Illumination& light,
               const Haze& haze) {
    for (auto batch = visible.batches().rbegin(); batch != visible.batches().rend(); ++batch) {
        if (!isGlass(*batch)) continue;
        gl::Program& program = shadedProgram(frame, *batch, "lighting/glass.frag",
                                             batch->finish->defines(frame.scene) + light.defines());
        light.bind(frame, program);
        haze.bind(program);
        for (const GLenum cull : {GL_FRONT, GL_BACK}) {
            if (cull == GL_FRONT && !batch->finish->isDoubleSided()) continue;
            gl::apply(
                {.depthTest = GL_LESS, .cull = cull, .blending = gl::Blending::Premultiplied});
            visible.draw(*batch, program);
        }
    }
}

}  // namespace

const gl::Texture* LayerPass::render(const Frame& frame, const GBuffer& surfaces,
                                     const Illumination& light, const Haze& haze) {
    if (frame.simulation.particles.empty() &&
        std::ranges::none_of(surfaces.visible.batches(), isGlass))
        return nullptr;
    layer_.ensure({.format = GL_RGBA16F, .size = frame.size});
    framebuffer_.drawTo({{&layer_}}, {&surfaces.depth});
    gl::clearColor();
    drawGlass(frame, surfaces.visible, light, haze);
    sprites_.draw(frame, surfaces, light, haze, layer_);
    return &layer_;
}

}  // namespace midsummer
