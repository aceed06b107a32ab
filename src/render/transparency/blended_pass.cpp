#include "render/transparency/blended_pass.h"

#include <algorithm>

namespace midsummer {
namespace {

bool isBlended(const Batch& batch) {
    return batch.material->isBlended();
}

gl::Program& blendedProgram(const Frame& frame, const Batch& batch, const Illumination& light) {
    return shadedProgram(frame, batch, "transparency/blended.frag",
                         batch.material->defines(frame) + light.defines());
}

}  // namespace

void BlendedPass::precompile(const Frame& frame, const SceneGeometry& geometry,
                             const Illumination& light) {
    forEachMaterialVariant(frame, geometry, [&](const Frame& variant, const Batch& batch) {
        if (isBlended(batch)) blendedProgram(variant, batch, light);
    });
}

void BlendedPass::render(const Frame& frame, const SceneGeometry& geometry, const GBuffer& gbuffer,
                         const RenderTargets& targets, const Illumination& light,
                         const InScattering& inScattering, TransparentLayer& layer) {
    if (frame.precompiles) precompile(frame, geometry, light);
    const std::vector<Batch>& batches = gbuffer.visible.batches();
    if (std::ranges::none_of(batches, isBlended)) return;
    framebuffer_.drawTo({{&layer.target(frame.size)}}, {&targets.depth});
    for (auto batch = batches.rbegin(); batch != batches.rend(); ++batch) {
        if (!isBlended(*batch)) continue;
        gl::Program& program = blendedProgram(frame, *batch, light);
        light.bind(frame, program);
        inScattering.bind(program);
        // The far side of each mesh is drawn before its near side.
        for (const GLenum cull : {GL_FRONT, GL_BACK}) {
            if (cull == GL_FRONT && !(batch->material->isDoubleSided() && batch->isTriangles()))
                continue;
            gl::apply(
                {.depthTest = GL_LESS, .cull = cull, .blending = gl::Blending::Premultiplied});
            gbuffer.visible.draw(*batch, program);
        }
    }
}

}  // namespace midsummer
