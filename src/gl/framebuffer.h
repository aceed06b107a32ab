#pragma once

#include <initializer_list>

#include "gl/texture.h"

namespace midsummer::gl {

/// One image of a texture.
template <typename MaybeConstTexture>
struct ImageOf {
    MaybeConstTexture* texture = nullptr;
    int layer = 0;
    int level = 0;
};

/// It is not const, so a pass can draw only into what it owns or is handed for that purpose.
using ColorAttachment = ImageOf<Texture>;
/// It may be const, since many passes test against the depth and leave it as it is.
using DepthAttachment = ImageOf<const Texture>;

class Framebuffer {
public:
    /// `label` names it in a frame debugger.
    explicit Framebuffer(const char* label) : label_(label) {}

    /// Draws go to these images from here on, with a viewport that covers them. Any colour but the
    /// first may be empty.
    void drawTo(std::initializer_list<ColorAttachment> colors, const DepthAttachment& depth = {});
    void drawTo(Texture& color) { drawTo({{&color}}); }
    /// Reads and blits take their pixels from this texture from here on.
    void readFrom(const Texture& color);

private:
    void bind();

    Handle<glGenFramebuffers, glDeleteFramebuffers> handle_;
    const char* label_;  ///< Null once the first bind has applied it.
};

/// Sets a colour attachment of the framebuffer being drawn to zero.
void clearColor(int attachment = 0);
void clearIntegerColor(int attachment = 0);
/// Clears the bound framebuffer's depth to 1 and its stencil to 0, within the scissor if that is
/// on.
void clearDepth();

}  // namespace midsummer::gl
