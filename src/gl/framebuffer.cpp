#include "gl/framebuffer.h"

#include <array>
#include <utility>

#include "gl/debug.h"

namespace midsummer::gl {
namespace {

constexpr size_t kMaxColorAttachments = 4;

template <typename Image>
void attachImage(GLenum point, const Image& image) {
    const GLenum target = image.texture != nullptr ? image.texture->spec().target : GL_TEXTURE_2D;
    const GLuint name = image.texture != nullptr ? image.texture->name() : 0;
    if (target == GL_TEXTURE_2D) {
        glFramebufferTexture2D(GL_DRAW_FRAMEBUFFER, point, target, name, image.level);
    } else if (target == GL_TEXTURE_CUBE_MAP) {
        glFramebufferTexture2D(GL_DRAW_FRAMEBUFFER, point,
                               GL_TEXTURE_CUBE_MAP_POSITIVE_X + image.layer, name, image.level);
    } else {
        glFramebufferTextureLayer(GL_DRAW_FRAMEBUFFER, point, name, image.level, image.layer);
    }
}

}  // namespace

void Framebuffer::bind() {
    glBindFramebuffer(GL_FRAMEBUFFER, handle_.name());
    if (label_ != nullptr)
        labelObject(GL_FRAMEBUFFER, handle_.name(), std::exchange(label_, nullptr));
}

void Framebuffer::drawTo(std::initializer_list<ColorAttachment> colors,
                         const DepthAttachment& depth) {
    bind();
    std::array<GLenum, kMaxColorAttachments> drawBuffers{};
    for (size_t i = 0; i < drawBuffers.size(); ++i) {
        const ColorAttachment image = i < colors.size() ? colors.begin()[i] : ColorAttachment{};
        const auto point = static_cast<GLenum>(GL_COLOR_ATTACHMENT0 + i);
        attachImage(point, image);
        drawBuffers.at(i) = image.texture != nullptr ? point : GL_NONE;
    }
    const bool stencil =
        depth.texture != nullptr && depth.texture->spec().format == GL_DEPTH24_STENCIL8;
    attachImage(GL_DEPTH_ATTACHMENT, depth);
    attachImage(GL_STENCIL_ATTACHMENT, stencil ? depth : DepthAttachment{});
    if (colors.size() == 0) {
        glDrawBuffer(GL_NONE);
    } else {
        glDrawBuffers(static_cast<GLsizei>(colors.size()), drawBuffers.data());
    }
    glReadBuffer(GL_NONE);
    const glm::ivec2 size = colors.size() == 0
                                ? depth.texture->size(depth.level)
                                : colors.begin()->texture->size(colors.begin()->level);
    glViewport(0, 0, size.x, size.y);
}

void Framebuffer::readFrom(const Texture& color) {
    bind();
    attachImage(GL_COLOR_ATTACHMENT0, ImageOf<const Texture>{&color});
    glReadBuffer(GL_COLOR_ATTACHMENT0);
}

void clearColor(int attachment) {
    constexpr std::array<float, 4> kZero{};
    glClearBufferfv(GL_COLOR, attachment, kZero.data());
}

void clearIntegerColor(int attachment) {
    constexpr std::array<GLuint, 4> kZero{};
    glClearBufferuiv(GL_COLOR, attachment, kZero.data());
}

void clearDepth() {
    glDepthMask(GL_TRUE);
    glStencilMask(~0U);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

}  // namespace midsummer::gl
