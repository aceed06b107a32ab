#pragma once

#include <cstdint>
#include <glm/glm.hpp>
#include <memory>
#include <string>

namespace midsummer::gltf {

/// The values are glTF's, which took them from OpenGL.
enum class ComponentType {
    Byte = 5120,
    UnsignedByte = 5121,
    Short = 5122,
    UnsignedShort = 5123,
    Int = 5124,
    UnsignedInt = 5125,
    Float = 5126,
};

size_t bytesOf(ComponentType type);

/// A typed view of bytes (section 3.6.2). Whoever makes one checks that its elements are all there.
struct Accessor {
    const char* bytes = nullptr;
    size_t count = 0;
    size_t stride = 0;
    size_t components = 1;
    ComponentType type = ComponentType::Float;
    bool normalized =
        false;  ///< Whole numbers stand for 0 to 1, or for -1 to 1 if they are signed.
    std::shared_ptr<const std::string> storage = {};  ///< Set if the bytes are in no buffer.

    bool holdsIndices() const;
    float number(size_t element, size_t component = 0) const;
    /// Only for an accessor that holdsIndices().
    uint32_t index(size_t element, size_t component = 0) const;
    /// With (0, 0, 0, 1) in the components that it lacks.
    glm::vec4 vector(size_t element) const;
};

}  // namespace midsummer::gltf
