#include "trace/gather.h"

#include <tbb/parallel_for.h>

#include "trace/path_integrator.h"

namespace midsummer::trace {
namespace {

constexpr int kBlockSide = 4;

/// The first surface that the G-buffer would hold: glass and blended surfaces are passed.
std::optional<Surface> opaqueSurfaceAlong(const RayScene& geometry, Ray ray) {
    constexpr int kMaxLayers = 16;
    constexpr float kAsGoodAsOpaque = 0.98F;
    for (int layer = 0; layer < kMaxLayers; ++layer) {
        const std::optional<Hit> hit = geometry.intersectVisible(ray);
        if (!hit) break;
        const Surface surface = geometry.surfaceAt(*hit, ray);
        const Material& material = *hit->part->material;
        const bool covers = material.alphaMode == AlphaMode::Blend && material.transmission == 0 &&
                            surface.material.opacity >= kAsGoodAsOpaque;
        if (!hit->part->seeThrough || covers) return surface;
        ray.origin = surface.position - surface.geometricNormal * surface.margin;
    }
    return std::nullopt;
}

Sampler samplerOf(glm::ivec2 cell, const GatherRequest& request) {
    constexpr uint32_t kCells = kBlockSide * kBlockSide;
    const glm::uvec2 block(cell / kBlockSide);
    const glm::uvec2 within(cell % kBlockSide);
    return {Sampler::hash(request.seed) + (block.y << 16) + block.x,
            request.sampleIndex * kCells + within.y * kBlockSide + within.x};
}

}  // namespace

void gatherLight(const TracedScene& scene, const GatherRequest& request, GatheredLight& result) {
    const glm::ivec2 cells = (request.pixels + request.cellWidth - 1) / request.cellWidth;
    if (result.light.size != cells) result = {Grid<glm::vec4>(cells), Grid<float>(cells)};
    const PathIntegrator integrator(scene);
    tbb::parallel_for(0, cells.y, [&](int y) {
        for (int x = 0; x < cells.x; ++x) {
            const glm::ivec2 pixel = glm::min(
                glm::ivec2(x, y) * request.cellWidth + request.cellWidth / 2, request.pixels - 1);
            const glm::vec2 uv = (glm::vec2(pixel) + 0.5F) / glm::vec2(request.pixels);
            const glm::vec3 ray = request.screenToRay * glm::vec3(uv, 1);
            const std::optional<Surface> surface = opaqueSurfaceAlong(
                scene.geometry, {request.eye + ray * request.nearPlane, glm::normalize(ray)});
            Sampler sampler = samplerOf({x, y}, request);
            const glm::vec4 light =
                surface ? integrator.gather(*surface, sampler) : glm::vec4(0, 0, 0, 1);
            // One path that overflows must not spread through the blur.
            result.light.at(x, y) = std::isfinite(glm::dot(light, light)) ? light : glm::vec4(0);
            result.depth.at(x, y) =
                surface ? glm::distance(surface->position, request.eye) / glm::length(ray) : 0;
        }
    });
}

}  // namespace midsummer::trace
