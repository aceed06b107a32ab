#include "render/waterfall/falling_water.h"

#include <algorithm>
#include <cmath>

#include "render/culling/frustum.h"
#include "render/shader_constants.h"
#include "sim/waterfall/fall_shape.h"

namespace midsummer {
namespace {

/// A sheet moves fast, so anti-aliasing keeps little history of it: see post/composed.glsl.
constexpr float kReactivity = 0.45F;

gl::Program& litProgram(const Frame& frame, const Illumination& light, std::string_view vertex,
                        std::string_view fragment) {
    gl::Program& program = frame.shaders.use(vertex, fragment, light.defines());
    frame.bind(program);
    light.bind(frame, program);
    return program;
}

void bindFall(const Waterfall& fall, gl::Program& program) {
    program.set("uJetWidth", fall.jetWidth);
    program.set("uRelief", fall.relief);
    program.set("uFallColor", fall.color);
    program.set("uRiverColor", fall.riverColor);
    program.set("uRapids", fall.rapids);
    program.set("uDownstream", downstreamOf(fall));
}

/// For two layers of foam texture that flow at `speed`: xy is their repeats per metre, and zw their
/// scroll offsets.
glm::vec4 marblingScroll(const Waterfall& fall, double time, float speed) {
    const glm::vec2 tiles = 1.0F / (fall.jetWidth * glm::vec2(52, 13.7F));
    return {tiles, scrolled(time, speed * tiles.x), scrolled(time, speed * tiles.y)};
}

}  // namespace

bool hasFallFoam(const Scene& scene) {
    return std::ranges::any_of(scene.waterfalls,
                               [](const Waterfall& fall) { return fall.foam > 0; });
}

void FallingWater::Meshes::build(const Waterfall& waterfall) {
    fall = waterfall;
    const Grid<SheetPoint> points = sheetOf(fall);
    bounds = {};
    for (const SheetPoint& point : points.texels) bounds.add(point.position);
    bounds = {bounds.min - 4 * fall.jetWidth, bounds.max + 4 * fall.jetWidth};

    std::vector<uint16_t> corners;
    for (size_t level = 0; level < levels.size(); ++level) {
        const size_t first = corners.size();
        const int across = 1 << level;
        const int down = level == 0 ? 1 : 2;
        const int below = down * points.size.x;
        for (int y = 0; y + 1 < points.size.y; y += down) {
            for (int x = 0; x + 1 < points.size.x; x += across) {
                for (const int offset : {0, below, across, across, below, below + across})
                    corners.push_back(static_cast<uint16_t>(y * points.size.x + x + offset));
            }
        }
        levels.at(level) = {first, corners.size() - first};
    }
    glBindVertexArray(sheetVertexArray.name());
    indices.upload(GL_ELEMENT_ARRAY_BUFFER, corners, GL_STATIC_DRAW);
    sheet.upload(GL_ARRAY_BUFFER, points.texels, GL_STATIC_DRAW);
    static_assert(sizeof(SheetPoint) == 3 * sizeof(glm::vec4));
    for (const GLuint part : {0U, 1U, 2U}) {
        gl::enable(
            {.location = part, .stride = sizeof(SheetPoint), .offset = part * sizeof(glm::vec4)});
    }

    const std::vector<glm::vec3> strip = riverOf(fall);
    riverVertexCount = strip.size();
    glBindVertexArray(riverVertexArray.name());
    river.upload(GL_ARRAY_BUFFER, strip, GL_STATIC_DRAW);
    gl::enable({.floats = 3});
}

void FallingWater::update(const Scene& scene) {
    meshes_.resize(scene.waterfalls.size());
    for (size_t index = 0; index < meshes_.size(); ++index) {
        Meshes& meshes = meshes_[index];
        if (meshes.bounds.empty() || meshes.fall != scene.waterfalls[index])
            meshes.build(scene.waterfalls[index]);
    }
}

size_t FallingWater::render(const Frame& frame, const GBuffer& gbuffer, const Illumination& light,
                            RenderTargets& targets) {
    update(frame.scene);
    if (meshes_.empty()) return 0;
    if (frame.precompiles) litProgram(frame, light, "waterfall/sheet.vert", "waterfall/sheet.frag");
    framebuffer_.drawTo({{&targets.radiance}}, {&targets.depth});
    const size_t triangles = drawRivers(frame, gbuffer, light);
    return triangles + drawSheets(frame, light, frame.overlay ? 1 : kReactivity);
}

size_t FallingWater::drawSheets(const Frame& frame, const Illumination& light, float alpha) {
    size_t triangles = 0;
    for (const Meshes& meshes : meshes_) {
        if (!Frustum(frame.viewProjection).touches(meshes.bounds)) continue;
        const Waterfall& fall = meshes.fall;
        const gl::Texture& jets = patterns_.jets();
        gl::Program& program =
            litProgram(frame, light, "waterfall/sheet.vert", "waterfall/sheet.frag");
        bindFall(fall, program);
        program.set("uJets", jets);
        // Small falls flicker faster, as times scale with the root of lengths (Froude's law).
        const glm::vec2 rates = glm::vec2(0.19F, 0.53F) / std::sqrt(fall.jetWidth);
        const double time = frame.scene.time;
        program.set("uFlow", glm::vec4(rates, scrolled(time, rates.x), scrolled(time, rates.y)));
        program.requireAllSet();

        // Triangles of a few pixels cost more than they show.
        const float pixels =
            fall.jetWidth / (glm::distance(meshes.bounds.centre(), frame.lens.eye) *
                                 frame.pixelAngle() * frame.scene.render.detailError +
                             1e-9F);
        const Level level = meshes.levels.at(pixels > 12 ? 0 : pixels > 5 ? 1 : 2);
        gl::apply(
            {.depthTest = GL_LESS, .depthWrite = true, .blending = gl::Blending::Premultiplied});
        glBlendColor(0, 0, 0, alpha);
        glBlendFuncSeparate(GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_CONSTANT_ALPHA,
                            GL_ONE_MINUS_SRC_ALPHA);
        glBindVertexArray(meshes.sheetVertexArray.name());
        glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(level.count), GL_UNSIGNED_SHORT,
                       gl::bufferOffset(level.first * sizeof(uint16_t)));
        triangles += level.count / 3;
    }
    return triangles;
}

size_t FallingWater::drawRivers(const Frame& frame, const GBuffer& gbuffer,
                                const Illumination& light) {
    size_t triangles = 0;
    for (const Meshes& meshes : meshes_) {
        if (meshes.riverVertexCount == 0) continue;
        const gl::Texture& marbling = patterns_.marbling();
        gl::Program& program =
            litProgram(frame, light, "waterfall/river.vert", "waterfall/river.frag");
        bindFall(meshes.fall, program);
        program.set("uMarbling", marbling);
        program.set("uDrift", marblingScroll(meshes.fall, frame.scene.time, meshes.fall.speed));
        program.set("uSurfaces", gbuffer.surfaces);
        program.set("uOverlay", frame.overlay ? 1.0F : 0.0F);
        program.requireAllSet();
        gl::apply({.depthTest = GL_LESS, .depthWrite = true});
        // The river is pushed back in depth, so that the sheet shows where the two overlap.
        glEnable(GL_POLYGON_OFFSET_FILL);
        glPolygonOffset(0.5F, 2);
        glBindVertexArray(meshes.riverVertexArray.name());
        glDrawArrays(GL_TRIANGLE_STRIP, 0, static_cast<GLsizei>(meshes.riverVertexCount));
        glDisable(GL_POLYGON_OFFSET_FILL);
        triangles += meshes.riverVertexCount - 2;
    }
    return triangles;
}

void FallingWater::drawFoam(const Frame& frame, gl::Program& program,
                            std::span<const gl::Region> regions) {
    program.set("uMarbling", patterns_.marbling());
    // The radiance's alpha is the reactive mask of TAA, which foam must not change.
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, frame.overlay ? GL_TRUE : GL_FALSE);
    for (const Waterfall& fall : frame.scene.waterfalls) {
        if (fall.foam == 0) continue;
        std::vector<glm::vec4> foot;
        for (const glm::vec3 point : footOf(fall, kFootPoints)) foot.emplace_back(point, 0);
        bindFall(fall, program);
        program.set("uFoot", foot);
        program.set("uFoamReach", glm::vec2(fall.foam, std::min(0.7F * fall.drop, fall.foam)));
        program.set("uDrift", marblingScroll(fall, frame.scene.time, fall.current));
        frame.shaders.drawRegions(program, regions,
                                  {.blending = gl::Blending::Premultiplied,
                                   .stencil = {gl::Stencil::OnlyWhereSet, kOceanBit}});
    }
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

}  // namespace midsummer
