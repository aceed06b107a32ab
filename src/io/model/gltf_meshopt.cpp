#include "io/model/gltf_meshopt.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>

#include "io/files/little_endian.h"

namespace midsummer::gltf {
namespace {

[[noreturn]] void refuseAsDamaged() {
    throw Fault("its meshopt-compressed data is damaged or cut short");
}

/// Removes bytes from the front of the stream, and returns them.
std::string_view take(std::string_view& stream, size_t count) {
    if (count > stream.size()) refuseAsDamaged();
    const std::string_view taken = stream.substr(0, count);
    stream.remove_prefix(count);
    return taken;
}

unsigned twoBitsAt(std::string_view bytes, size_t index) {
    return (static_cast<uint8_t>(bytes[index / 4]) >> (2 * (index % 4))) & 3U;
}

constexpr size_t kGroupSize = 16;
constexpr size_t kMaxBlockSize = 256;
/// One byte of the deltas of each element of a block.
using BytePlane = std::array<uint8_t, kMaxBlockSize>;

/// A delta with all its bits set is a sentinel: its whole byte follows the group.
void readGroup(std::string_view& stream, size_t bits, uint8_t* deltas) {
    if (bits == 0) return;
    const std::string_view packed = take(stream, kGroupSize * bits / 8);
    const unsigned sentinel = (1U << bits) - 1;
    for (size_t index = 0; index < kGroupSize; ++index) {
        const size_t shift = bits == 1 ? index % 8 : 8 - bits - index * bits % 8;
        const unsigned delta = (static_cast<uint8_t>(packed[index * bits / 8]) >> shift) & sentinel;
        deltas[index] = bits < 8 && delta == sentinel ? static_cast<uint8_t>(take(stream, 1)[0])
                                                      : static_cast<uint8_t>(delta);
    }
}

BytePlane readPlane(std::string_view& stream, unsigned control, size_t count) {
    constexpr unsigned kAllZero = 2;
    constexpr unsigned kLiteral = 3;
    constexpr std::array<size_t, 5> kBits{0, 1, 2, 4, 8};
    BytePlane plane{};
    if (control == kLiteral) {
        std::memcpy(plane.data(), take(stream, count).data(), count);
    } else if (control != kAllZero) {
        const size_t groups = (count + kGroupSize - 1) / kGroupSize;
        const std::string_view header = take(stream, (groups + 3) / 4);
        for (size_t group = 0; group < groups; ++group) {
            readGroup(stream, kBits.at(control + twoBitsAt(header, group)),
                      &plane[group * kGroupSize]);
        }
    }
    return plane;
}

/// A channel is four bytes of an element. Its mode says whether they hold four deltas, two, or a
/// rotated exclusive or.
uint32_t applyDelta(uint32_t previous, uint32_t delta, uint8_t mode) {
    if ((mode & 15) == 2) return previous ^ std::rotr(delta, mode >> 4);
    if (mode > 1) refuseAsDamaged();
    const unsigned bits = mode == 0 ? 8 : 16;
    const uint32_t mask = (1U << bits) - 1;
    uint32_t value = 0;
    for (unsigned shift = 0; shift < 32; shift += bits) {
        const uint32_t zigzag = (delta >> shift) & mask;
        const uint32_t step = (zigzag & 1) != 0 ? ~(zigzag >> 1) : zigzag >> 1;
        value |= (((previous >> shift) + step) & mask) << shift;
    }
    return value;
}

/// Version 1 of the attribute codec, from appendix A of KHR_meshopt_compression. Debian 12's
/// meshoptimizer has only version 0.
void decodeAttributesVersion1(std::string_view stream, size_t stride, std::string& decoded) {
    constexpr size_t kMinTailBytes = 24;
    constexpr size_t kMaxBlockBytes = 8192;
    const size_t channels = stride / 4;
    const size_t paddedTail = std::max(stride + channels, kMinTailBytes);
    if (stream.size() < 1 + paddedTail) refuseAsDamaged();
    const std::string_view modes = stream.substr(stream.size() - channels);
    const std::string_view baseline = stream.substr(stream.size() - channels - stride, stride);
    stream = stream.substr(1, stream.size() - 1 - paddedTail);

    const size_t count = decoded.size() / stride;
    const size_t blockSize =
        std::min(kMaxBlockBytes / stride / kGroupSize * kGroupSize, kMaxBlockSize);
    for (size_t first = 0; first < count; first += blockSize) {
        const size_t size = std::min(blockSize, count - first);
        const std::string_view controls = take(stream, channels);
        const std::string_view before =
            first == 0 ? baseline : std::string_view(decoded).substr((first - 1) * stride);
        for (size_t channel = 0; channel < channels; ++channel) {
            std::array<BytePlane, 4> planes{};
            for (size_t byte = 0; byte < 4; ++byte) {
                planes[byte] = readPlane(stream, twoBitsAt(controls, 4 * channel + byte), size);
            }
            auto value = static_cast<uint32_t>(littleEndian(before, 4 * channel, 4));
            for (size_t index = 0; index < size; ++index) {
                uint32_t delta = 0;
                for (size_t byte = 0; byte < 4; ++byte)
                    delta |= uint32_t{planes[byte][index]} << (8 * byte);
                value = applyDelta(value, delta, static_cast<uint8_t>(modes[channel]));
                std::memcpy(&decoded[(first + index) * stride + 4 * channel], &value, 4);
            }
        }
    }
    if (!stream.empty()) refuseAsDamaged();
}

/// Appendix B's colour filter, which that meshoptimizer also lacks: from YCoCg to RGB. The highest
/// set bit of alpha tells how many bits each component uses.
template <typename Unsigned>
void decodeColorFilter(std::string& bytes) {
    using Signed = std::make_signed_t<Unsigned>;
    constexpr float kWhite = std::numeric_limits<Unsigned>::max();
    std::array<Unsigned, 4> color{};
    for (size_t offset = 0; offset < bytes.size(); offset += sizeof color) {
        std::memcpy(color.data(), &bytes[offset], sizeof color);
        const int one = std::max((1 << std::bit_width(color[3])) - 1, 1);
        const glm::ivec3 ycocg(color[0], static_cast<Signed>(color[1]),
                               static_cast<Signed>(color[2]));
        const int alpha = color[3] & (one >> 1);
        const std::array<int, 4> rgba{ycocg.x + ycocg.y - ycocg.z, ycocg.x + ycocg.z,
                                      ycocg.x - ycocg.y - ycocg.z, (alpha << 1) | (alpha & 1)};
        std::ranges::transform(rgba, color.begin(), [&](int value) {
            const float fraction =
                static_cast<float>(std::clamp(value, 0, one)) / static_cast<float>(one);
            return static_cast<Unsigned>(std::lround(fraction * kWhite));
        });
        std::memcpy(&bytes[offset], color.data(), sizeof color);
    }
}

void applyFilter(const MeshoptLayout& layout, std::string& decoded) {
    const auto& [count, stride, mode, filter] = layout;
    if (filter == "NONE") return;
    if (filter == "OCTAHEDRAL" && (stride == 4 || stride == 8)) {
        meshopt_decodeFilterOct(decoded.data(), count, stride);
    } else if (filter == "QUATERNION" && stride == 8) {
        meshopt_decodeFilterQuat(decoded.data(), count, stride);
    } else if (filter == "EXPONENTIAL" && stride % 4 == 0) {
        meshopt_decodeFilterExp(decoded.data(), count, stride);
    } else if (filter == "COLOR" && stride == 4) {
        decodeColorFilter<uint8_t>(decoded);
    } else if (filter == "COLOR" && stride == 8) {
        decodeColorFilter<uint16_t>(decoded);
    } else {
        throw Fault("meshopt compression has no filter {} for a stride of {}", filter, stride);
    }
}

}  // namespace

std::string decodeMeshopt(std::string_view bytes, const MeshoptLayout& layout) {
    constexpr size_t kMaxStride = 256;
    const auto& [count, stride, mode, filter] = layout;
    if (count * stride > kMaxMeshoptRatio * bytes.size()) refuseAsDamaged();
    std::string decoded(count * stride, '\0');
    const auto* source = reinterpret_cast<const unsigned char*>(bytes.data());
    const bool isIndexSize = stride == 2 || stride == 4;
    int status = 0;
    if (mode == "ATTRIBUTES" && stride > 0 && stride % 4 == 0 && stride <= kMaxStride) {
        if (bytes.starts_with('\xa1')) {
            decodeAttributesVersion1(bytes, stride, decoded);
        } else {
            status =
                meshopt_decodeVertexBuffer(decoded.data(), count, stride, source, bytes.size());
        }
    } else if (mode == "TRIANGLES" && isIndexSize && count % 3 == 0) {
        status = meshopt_decodeIndexBuffer(decoded.data(), count, stride, source, bytes.size());
    } else if (mode == "INDICES" && isIndexSize) {
        status = meshopt_decodeIndexSequence(decoded.data(), count, stride, source, bytes.size());
    } else {
        throw Fault("meshopt compression has no mode {} for {} elements of {} bytes", mode, count,
                    stride);
    }
    if (status != 0) refuseAsDamaged();
    applyFilter(layout, decoded);
    return decoded;
}

}  // namespace midsummer::gltf
