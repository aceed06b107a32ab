#include "gl/driver_info.h"

#include <algorithm>
#include <array>

#include "base/words.h"

namespace midsummer::gl {

std::string driverString(GLenum name) {
    const GLubyte* text = glGetString == nullptr ? nullptr : glGetString(name);
    return text == nullptr ? "unknown" : reinterpret_cast<const char*>(text);
}

std::string rendererName() {
    return driverString(GL_RENDERER);
}

bool isSoftwareRenderer(std::string_view name) {
    constexpr std::array kKeywords{"llvmpipe", "softpipe", "swiftshader", "software",
                                   "basic render"};
    const std::string lower = lowerCase(name);
    return std::ranges::any_of(
        kKeywords, [&](const char* keyword) { return lower.find(keyword) != std::string::npos; });
}

std::vector<Limit> driverLimits() {
    const auto limit = [](const char* name, GLenum key, int needed) {
        GLint offered = 0;
        glGetIntegerv(key, &offered);
        return Limit{name, offered, needed};
    };
    return {limit("texture side", GL_MAX_TEXTURE_SIZE, 8192),
            limit("cubemap side", GL_MAX_CUBE_MAP_TEXTURE_SIZE, 4096),
            limit("3D texture side", GL_MAX_3D_TEXTURE_SIZE, 1024),
            limit("array layers", GL_MAX_ARRAY_TEXTURE_LAYERS, 256),
            limit("fragment samplers", GL_MAX_TEXTURE_IMAGE_UNITS, 16),
            limit("texture units", GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, 17),
            limit("fragment uniform components", GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, 1024),
            limit("draw buffers", GL_MAX_DRAW_BUFFERS, 4)};
}

}  // namespace midsummer::gl
