#include "io/model/gltf_accessor.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <limits>

namespace midsummer::gltf {
namespace {

static_assert(std::endian::native == std::endian::little, "glTF's numbers are little-endian");

template <typename Number>
Number load(const char* element, size_t component) {
    Number number = 0;
    std::memcpy(&number, element + component * sizeof number, sizeof number);
    return number;
}

template <typename Integer>
float loadAsFloat(const char* element, size_t component, bool normalized) {
    const auto number = static_cast<float>(load<Integer>(element, component));
    constexpr auto kOne = static_cast<float>(std::numeric_limits<Integer>::max());
    return normalized ? std::max(number / kOne, -1.0F) : number;
}

}  // namespace

size_t bytesOf(ComponentType type) {
    using enum ComponentType;
    if (type == Byte || type == UnsignedByte) return 1;
    return type == Short || type == UnsignedShort ? 2 : 4;
}

bool Accessor::holdsIndices() const {
    return type != ComponentType::Float;
}

float Accessor::number(size_t element, size_t component) const {
    const char* start = bytes + element * stride;
    switch (type) {
        case ComponentType::Byte:
            return loadAsFloat<int8_t>(start, component, normalized);
        case ComponentType::UnsignedByte:
            return loadAsFloat<uint8_t>(start, component, normalized);
        case ComponentType::Short:
            return loadAsFloat<int16_t>(start, component, normalized);
        case ComponentType::UnsignedShort:
            return loadAsFloat<uint16_t>(start, component, normalized);
        case ComponentType::Int:
            return loadAsFloat<int32_t>(start, component, normalized);
        case ComponentType::UnsignedInt:
            return loadAsFloat<uint32_t>(start, component, normalized);
        case ComponentType::Float:
            break;
    }
    return load<float>(start, component);
}

uint32_t Accessor::index(size_t element, size_t component) const {
    const char* start = bytes + element * stride;
    const size_t size = bytesOf(type);
    if (size == 1) return load<uint8_t>(start, component);
    return size == 2 ? load<uint16_t>(start, component) : load<uint32_t>(start, component);
}

glm::vec4 Accessor::vector(size_t element) const {
    return {number(element, 0), components > 1 ? number(element, 1) : 0,
            components > 2 ? number(element, 2) : 0, components > 3 ? number(element, 3) : 1};
}

}  // namespace midsummer::gltf
