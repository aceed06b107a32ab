#include "render/particles/sprites.h"

#include <stb_perlin.h>

#include <algorithm>
#include <bit>

namespace midsummer {
namespace {

constexpr int kWispSide = 128;
constexpr int kRecordsInRow = 1024;  // Must match particles/record.glsl.

/// Tiling fractal noise around 1/2, a different one in each channel.
Image wisps() {
    Image image{glm::ivec2(kWispSide)};
    for (int y = 0; y < kWispSide; ++y) {
        for (int x = 0; x < kWispSide; ++x) {
            glm::vec4 sum(0.5F);
            for (int period = 4; period <= 32; period *= 2) {
                const glm::vec2 at =
                    glm::vec2(x, y) * static_cast<float>(period) / static_cast<float>(kWispSide);
                for (int channel = 0; channel < 3; ++channel) {
                    sum[channel] +=
                        2.2F / static_cast<float>(period) *
                        stb_perlin_noise3(at.x, at.y, 7.3F * static_cast<float>(channel + period),
                                          period, period, 0);
                }
            }
            image.at(x, y) = glm::u8vec4(glm::clamp(sum, 0.0F, 1.0F) * 255.0F);
        }
    }
    return image;
}

}  // namespace

Sprites::Sprites(SeenFrom seenFrom) : seenFrom_(seenFrom) {
    const Image image = wisps();
    wisps_.ensure({.format = GL_RGBA8,
                   .size = image.size,
                   .filter = gl::Filter::Bilinear,
                   .wrap = GL_REPEAT});
    wisps_.upload(image.texels.data());
}

void Sprites::draw(const Frame& frame, const GBuffer& surfaces, const Illumination& light,
                   const Haze& haze, const gl::Texture& layer) {
    list_.update(frame, seenFrom_);
    if (list_.records().empty()) return;
    records_.upload(GL_RGBA32UI, list_.records());
    shade(frame, light, haze);
    if (!list_.soft().vertices.empty()) drawSoft(frame, surfaces, layer);
    if (!list_.sharp().vertices.empty()) drawSharp(frame, surfaces, layer);
}

void Sprites::shade(const Frame& frame, const Illumination& light, const Haze& haze) {
    const size_t rows = (list_.records().size() + kRecordsInRow - 1) / kRecordsInRow;
    const int room = std::max(static_cast<int>(std::bit_ceil(rows)), shaded_.spec().size.y);
    shaded_.ensure({.format = GL_RGBA32F, .size = {kRecordsInRow, room}});
    framebuffer_.drawTo(shaded_);
    glViewport(0, 0, kRecordsInRow, static_cast<GLsizei>(rows));
    gl::Program& program =
        light.screenProgram(frame, "particles/shade.frag", {{"LIT", list_.anyLit()}});
    haze.bind(program);
    program.set("uRecords", records_);
    program.set("uLastRecord", static_cast<int>(list_.records().size()) - 1);
    frame.shaders.drawScreen(program);
}

void Sprites::drawSoft(const Frame& frame, const GBuffer& surfaces, const gl::Texture& layer) {
    const glm::ivec2 size = (frame.size + list_.shrink() - 1) / list_.shrink();
    smoke_.ensure({.format = GL_RGBA16F, .size = size, .filter = gl::Filter::Bilinear});
    smokeSpread_.ensure({.format = GL_RGBA32F, .size = size, .filter = gl::Filter::Bilinear});
    smokeDepth_.ensure({.format = GL_R32F, .size = size});

    framebuffer_.drawTo({{&smokeSpread_}, {&smokeDepth_}});
    gl::Program& start = frame.screenProgram("particles/smoke_start.frag");
    start.set("uSceneDepth", surfaces.depth);
    start.set("uReach", 1.0F / glm::vec2(size));
    frame.shaders.drawScreen(start);

    framebuffer_.drawTo({{&smoke_}, {&smokeSpread_}});
    gl::clearColor();
    gl::Program& puffs =
        programFor(frame, list_.soft(), {{"SMOKE_LAYER", true}, {"VEILED", false}});
    puffs.set("uSceneDepth", smokeDepth_);
    drawBatch(list_.soft(), puffs, GL_ALWAYS);

    framebuffer_.drawTo(layer);
    gl::Program& enlarge = frame.screenProgram("particles/smoke_enlarge.frag");
    enlarge.set("uSceneDepth", surfaces.depth);
    enlarge.set("uSmoke", smoke_);
    enlarge.set("uSmokeSpread", smokeSpread_);
    const glm::ivec4 bounds = list_.softBounds();
    glEnable(GL_SCISSOR_TEST);
    glScissor(bounds.x, bounds.y, bounds.z - bounds.x, bounds.w - bounds.y);
    frame.shaders.drawScreen(enlarge, {.blending = gl::Blending::Premultiplied});
    glDisable(GL_SCISSOR_TEST);
}

void Sprites::drawSharp(const Frame& frame, const GBuffer& surfaces, const gl::Texture& layer) {
    const SpriteBatch& batch = list_.sharp();
    // To fade into the depth they read it, and then it must not be attached.
    framebuffer_.drawTo({{&layer}}, {batch.large ? nullptr : &surfaces.depth});
    const bool veiled = !list_.soft().vertices.empty();
    gl::Program& program = programFor(frame, batch, {{"SMOKE_LAYER", false}, {"VEILED", veiled}});
    program.set("uSceneDepth", surfaces.depth);
    program.set("uSmoke", smoke_);
    program.set("uSmokeSpread", smokeSpread_);
    drawBatch(batch, program, batch.large ? GL_ALWAYS : GL_LESS);
}

gl::Program& Sprites::programFor(const Frame& frame, const SpriteBatch& batch,
                                 const gl::Defines& more) const {
    // Flames and puffs come together, so that a walk through a scene compiles few variants.
    const gl::Defines defines{{"FLAMES", batch.flames},
                              {"PUFFS", batch.puffs || batch.flames},
                              {"SPRAY", batch.spray},
                              {"FADING", batch.large}};
    gl::Program& program =
        frame.shaders.use("particles/sprite.vert", "particles/sprite.frag", defines + more);
    frame.bind(program);
    program.set("uRecords", records_);
    program.set("uShaded", shaded_);
    program.set("uWisps", wisps_);
    program.set("uSoftness", frame.scene.particles.softness);
    return program;
}

void Sprites::drawBatch(const SpriteBatch& batch, gl::Program& program, GLenum depthTest) {
    program.requireAllSet();
    glBindVertexArray(layout_.name());
    vertices_.upload(GL_ELEMENT_ARRAY_BUFFER, batch.vertices, GL_STREAM_DRAW);
    gl::apply({.depthTest = depthTest, .blending = gl::Blending::Premultiplied});
    glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(batch.vertices.size()), GL_UNSIGNED_INT,
                   nullptr);
}

}  // namespace midsummer
