#pragma once

#include "render/particles/sprite_list.h"
#include "render/volumetrics/volumetrics.h"

namespace midsummer {

/// Draws the simulation's particles over a premultiplied layer: it lights each once, draws smoke in
/// a smaller layer if there is much, and then all the rest at the full size.
class Sprites {
public:
    explicit Sprites(SeenFrom seenFrom);
    void draw(const Frame& frame, const GBuffer& surfaces, const Illumination& light,
              const Haze& haze, const gl::Texture& layer);

private:
    void shade(const Frame& frame, const Illumination& light, const Haze& haze);
    void drawSoft(const Frame& frame, const GBuffer& surfaces, const gl::Texture& layer);
    void drawSharp(const Frame& frame, const GBuffer& surfaces, const gl::Texture& layer);
    gl::Program& programFor(const Frame& frame, const SpriteBatch& batch,
                            const gl::Defines& more) const;
    void drawBatch(const SpriteBatch& batch, gl::Program& program, GLenum depthTest);

    SeenFrom seenFrom_;
    SpriteList list_;
    gl::Texture wisps_;
    gl::BufferTexture records_;
    gl::Texture shaded_;  ///< One texel for each record.
    gl::Texture smoke_;
    gl::Texture smokeSpread_;  ///< How the smoke lies in depth: see particles/smoke.glsl.
    gl::Texture smokeDepth_;
    gl::VertexArray layout_;
    gl::Buffer vertices_;
    gl::Framebuffer framebuffer_;
};

}  // namespace midsummer
