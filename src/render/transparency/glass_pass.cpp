#include "render/transparency/glass_pass.h"

#include <algorithm>
#include <functional>

namespace midsummer {
namespace {

/// Each round copies the picture. Past this many, the nearest glass hides that behind it.
constexpr size_t kMaxRounds = 4;
/// Metres that a surface behind glass is taken to be thick, for each metre of `indirect.thickness`.
/// A refracted ray that passes behind something has nothing better to show.
constexpr float kThicknessScale = 4;

/// One side of a batch. `cull` is the other.
struct Side {
    const Batch* batch = nullptr;
    GLenum cull = GL_BACK;
    gl::Region region;
};

/// A mesh within another, as wine is in a glass, counts as the further.
std::vector<const Batch*> glassFromFarToNear(const Frame& frame, const DrawList& visible) {
    std::vector<const Batch*> glass;
    for (const Batch& batch : visible.batches()) {
        if (batch.material->isGlass()) glass.push_back(&batch);
    }
    std::ranges::stable_sort(glass, std::greater(), [&](const Batch* batch) {
        const std::vector<Instance>& instances = batch->group->placement->instances;
        if (instances.size() > 1) return batch->distance;
        return batch->source->bounds.transformed(batch->group->motion * instances[0].transform)
            .distanceTo(frame.lens.eye);
    });
    return glass;
}

gl::Program& surfaceProgram(const Frame& frame, const Batch& batch) {
    gl::Program& program = shadedProgram(frame, batch, "transparency/glass_surfaces.frag",
                                         batch.material->defines(frame));
    program.set("uDiameter", 2 * batch.source->bounds.radius());
    return program;
}

gl::Program& shadingProgram(const Frame& frame, const Illumination& light, bool solids) {
    return light.screenProgram(frame, "transparency/glass.frag",
                               gl::definedIf({{"LAYERED", true}, {"SOLIDS", solids}}));
}

void precompile(const Frame& frame, const SceneGeometry& geometry, const Illumination& light) {
    forEachMaterialVariant(frame, geometry, [&](const Frame& variant, const Batch& batch) {
        if (!batch.material->isGlass()) return;
        surfaceProgram(variant, batch);
        shadingProgram(frame, light, batch.material->isSolidGlass());
        frame.screenProgram("transparency/backdrop.frag");
    });
}

}  // namespace

struct GlassPass::Round {
    std::vector<Side> sides;
    gl::Region region;
    bool solids = false;
};

std::vector<GlassPass::Round> GlassPass::roundsOf(const Frame& frame, const DrawList& visible) {
    std::vector<Round> rounds;
    const auto add = [&](const Side& side) {
        const auto overlaps = [&](const Side& other) { return side.region.overlaps(other.region); };
        size_t index = rounds.size();
        while (index > 0 && std::ranges::none_of(rounds[index - 1].sides, overlaps)) --index;
        index = std::min(index, kMaxRounds - 1);
        if (index == rounds.size()) rounds.emplace_back();
        rounds[index].sides.push_back(side);
        rounds[index].region.add(side.region);
        rounds[index].solids |= side.batch->material->isSolidGlass();
    };
    for (const Batch* batch : glassFromFarToNear(frame, visible)) {
        const ResolvedMaterial& material = *batch->material;
        const gl::Region region = visible.regionOf(*batch, frame);
        if (region.empty()) continue;
        if (material.isDoubleSided() && !material.isSolidGlass() && batch->isTriangles())
            add({batch, GL_FRONT, region});
        add({batch, GL_BACK, region});
    }
    return rounds;
}

void GlassPass::render(const Frame& frame, const SceneGeometry& geometry, const GBuffer& gbuffer,
                       const Illumination& light, RenderTargets& targets) {
    if (frame.precompiles) precompile(frame, geometry, light);
    for (const Round& round : roundsOf(frame, gbuffer.visible)) {
        drawSurfaces(frame, gbuffer.visible, round);
        copyBackdrop(frame, targets);
        shade(frame, light, round, targets);
    }
}

void GlassPass::drawSurfaces(const Frame& frame, const DrawList& visible, const Round& round) {
    for (gl::Texture* texture : {&surfaces_, &layers_, &bodies_})
        texture->ensure({.format = GL_RGBA32UI, .size = frame.size});
    emission_.ensure({.format = GL_RGBA16F, .size = frame.size});
    depth_.ensure({.format = GL_DEPTH24_STENCIL8, .size = frame.size});
    const auto draw = [&](const Batch& batch, GLenum cull) {
        gl::Program& program = surfaceProgram(frame, batch);
        gl::apply({.depthTest = GL_LESS, .depthWrite = true, .cull = cull});
        visible.draw(batch, program);
    };
    if (round.solids) {
        backFaces_.ensure({.format = GL_RGBA32UI, .size = frame.size});
        framebuffer_.drawTo({{&backFaces_}}, {&depth_});
        gl::clearIntegerColor();
        gl::clearDepth();
        for (const Side& side : round.sides) {
            if (side.batch->material->isSolidGlass()) draw(*side.batch, GL_FRONT);
        }
    }
    framebuffer_.drawTo({{&surfaces_}, {&emission_}, {&layers_}, {&bodies_}}, {&depth_});
    const gl::Scissor scissor(round.region);
    gl::clearIntegerColor();
    gl::clearDepth();
    for (const Side& side : round.sides) draw(*side.batch, side.cull);
}

void GlassPass::copyBackdrop(const Frame& frame, const RenderTargets& targets) {
    backdrop_.ensure({.format = GL_RGBA32F,
                      .size = frame.size,
                      .levels = gl::mipLevelCount(frame.size),
                      .filter = gl::Filter::Trilinear});
    framebuffer_.drawTo(backdrop_);
    gl::Program& program = frame.screenProgram("transparency/backdrop.frag");
    program.set("uRadiance", targets.radiance);
    program.set("uSceneDepth", targets.depth);
    frame.shaders.drawScreen(program);
    backdrop_.generateMipmaps();
}

void GlassPass::shade(const Frame& frame, const Illumination& light, const Round& round,
                      RenderTargets& targets) {
    framebuffer_.drawTo({{&targets.radiance}}, {&depth_});
    gl::Program& program = shadingProgram(frame, light, round.solids);
    program.set("uSurfaces", surfaces_);
    program.set("uEmission", emission_);
    program.set("uLayers", layers_);
    program.set("uBodies", bodies_);
    program.set("uBackFaces", backFaces_);
    program.set("uBackdrop", backdrop_);
    program.set("uSteps", frame.scene.indirect.reflectionSteps);
    program.set("uThickness", kThicknessScale * frame.scene.indirect.thickness);
    // The depth test passes where the round has drawn.
    frame.shaders.drawRegions(program, {&round.region, 1}, {.depthTest = GL_GREATER});
}

}  // namespace midsummer
