#include "io/image/dds_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "base/error.h"
#include "io/files/limits.h"
#include "io/files/little_endian.h"

namespace midsummer {
namespace {

constexpr size_t kHeaderBytes = 128;
constexpr size_t kDx10HeaderBytes = 20;
constexpr const char* kSupportedFormats = "BC1 to BC5 and uncompressed integers are read";

enum class Encoding { Uncompressed, Bc1, Bc2, Bc3, Bc4, Bc5 };

struct Format {
    Encoding encoding = Encoding::Uncompressed;
    bool isSigned = false;  ///< Applies only to BC4 and BC5.
    size_t texelBytes = 4;
    std::array<uint32_t, 4> masks = {};  ///< Red, green, blue, alpha.
};

struct Surface {
    glm::ivec2 size;
    Format format;
    std::string_view data;  ///< Long enough for that size.
};

/// Looks a format up by its value in the DXGI_FORMAT enum. Its typeless and sRGB variants have the
/// values next to it, and hold the same bytes.
Format dxgiFormat(uint64_t number, const std::string& name) {
    const auto inRange = [number](uint64_t first, uint64_t last) {
        return number >= first && number <= last;
    };
    if (inRange(70, 72)) return {Encoding::Bc1};
    if (inRange(73, 75)) return {Encoding::Bc2};
    if (inRange(76, 78)) return {Encoding::Bc3};
    if (inRange(79, 81)) return {Encoding::Bc4, number == 81};
    if (inRange(82, 84)) return {Encoding::Bc5, number == 84};
    if (inRange(27, 29)) return {.masks = {0xFF, 0xFF00, 0xFF0000, 0xFF000000}};
    if (number == 87 || inRange(90, 91)) return {.masks = {0xFF0000, 0xFF00, 0xFF, 0xFF000000}};
    if (number == 88 || inRange(92, 93)) return {.masks = {0xFF0000, 0xFF00, 0xFF, 0}};
    if (number == 24) return {.masks = {0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000}};
    if (number == 49) return {.texelBytes = 2, .masks = {0xFF, 0xFF00, 0, 0}};
    if (number == 56) return {.texelBytes = 2, .masks = {0xFFFF, 0xFFFF, 0xFFFF, 0}};
    if (number == 61) return {.texelBytes = 1, .masks = {0xFF, 0xFF, 0xFF, 0}};
    if (number == 85) return {.texelBytes = 2, .masks = {0xF800, 0x7E0, 0x1F, 0}};
    if (number == 86) return {.texelBytes = 2, .masks = {0x7C00, 0x3E0, 0x1F, 0x8000}};
    const std::string format = inRange(94, 96)   ? "BC6H"
                               : inRange(97, 99) ? "BC7"
                                                 : fmt::format("DXGI format {}", number);
    throw InputError(fmt::format("{}: is {}, but of DDS only {}", name, format, kSupportedFormats));
}

Format fourCcFormat(std::string_view code, const std::string& name) {
    if (code == "DXT1") return {Encoding::Bc1};
    if (code == "DXT2" || code == "DXT3") return {Encoding::Bc2};
    if (code == "DXT4" || code == "DXT5") return {Encoding::Bc3};
    if (code == "ATI1" || code == "BC4U" || code == "BC4S") return {Encoding::Bc4, code == "BC4S"};
    if (code == "ATI2" || code == "BC5U" || code == "BC5S") return {Encoding::Bc5, code == "BC5S"};
    throw InputError(fmt::format("{}: has the format code {:#x}, but of DDS only {}", name,
                                 littleEndian(code, 0, 4), kSupportedFormats));
}

Format maskedFormat(std::string_view header, const std::string& name) {
    constexpr uint64_t kAlpha = 0x3;
    constexpr uint64_t kRgb = 0x40;
    constexpr uint64_t kLuminance = 0x20000;
    const uint64_t flags = littleEndian(header, 80, 4);
    const uint64_t bits = littleEndian(header, 88, 4);
    if ((flags & (kAlpha | kRgb | kLuminance)) == 0 || bits == 0 || bits > 32 || bits % 8 != 0) {
        throw InputError(fmt::format("{}: has an unknown layout of {} bits; of DDS only {}", name,
                                     bits, kSupportedFormats));
    }
    Format format{.texelBytes = bits / 8};
    for (size_t channel = 0; channel < 4; ++channel) {
        format.masks[channel] = static_cast<uint32_t>(littleEndian(header, 92 + 4 * channel, 4));
    }
    auto& [red, green, blue, alpha] = format.masks;
    if ((flags & kAlpha) == 0) alpha = 0;
    if ((flags & kLuminance) != 0 || (green | blue) == 0) green = blue = red;
    return format;
}

size_t blockBytes(Encoding encoding) {
    return encoding == Encoding::Bc1 || encoding == Encoding::Bc4 ? 8 : 16;
}

size_t levelBytes(glm::u64vec2 size, const Format& format) {
    if (format.encoding == Encoding::Uncompressed) return size.x * size.y * format.texelBytes;
    return (size.x + 3) / 4 * ((size.y + 3) / 4) * blockBytes(format.encoding);
}

/// Each surface is stored with all its mip levels, before the next.
size_t surfaceBytes(std::string_view header, glm::u64vec2 size, const Format& format) {
    const uint64_t levels = std::clamp<uint64_t>(littleEndian(header, 28, 4), 1, 32);
    size_t bytes = 0;
    for (uint64_t level = 0; level < levels; ++level)
        bytes += levelBytes(glm::max(size >> level, uint64_t{1}), format);
    return bytes;
}

Surface parseSurface(std::string_view bytes, const std::string& name, size_t surface = 0) {
    constexpr uint64_t kHasFourCc = 0x4;
    const glm::u64vec2 size = ddsSize(bytes, name);
    if (std::min(size.x, size.y) < 1 || std::max(size.x, size.y) > kMaxImageSide) {
        throw InputError(fmt::format("{}: is {}x{}, but an image's side must be from 1 to {}", name,
                                     size.x, size.y, kMaxImageSide));
    }
    const bool hasFourCc = (littleEndian(bytes, 80, 4) & kHasFourCc) != 0;
    const bool extended = hasFourCc && bytes.substr(84, 4) == "DX10";
    const Format format = extended    ? dxgiFormat(littleEndian(bytes, kHeaderBytes, 4), name)
                          : hasFourCc ? fourCcFormat(bytes.substr(84, 4), name)
                                      : maskedFormat(bytes, name);
    const size_t start = kHeaderBytes + (extended ? kDx10HeaderBytes : 0) +
                         surface * surfaceBytes(bytes, size, format);
    const size_t needed = levelBytes(size, format);
    if (bytes.size() < start + needed) throw InputError(name + ": the image is cut short");
    return {glm::ivec2(size), format, bytes.substr(start, needed)};
}

/// Extracts the masked bits, and rescales them to 0 to 255.
uint8_t channelOf(uint64_t texel, uint32_t mask, uint8_t absent) {
    if (mask == 0) return absent;
    const int shift = std::countr_zero(mask);
    const uint64_t full = mask >> shift;
    return static_cast<uint8_t>((((texel & mask) >> shift) * 255 + full / 2) / full);
}

glm::u8vec4 unpack(uint64_t texel, const std::array<uint32_t, 4>& masks) {
    return {channelOf(texel, masks[0], 0), channelOf(texel, masks[1], 0),
            channelOf(texel, masks[2], 0), channelOf(texel, masks[3], 255)};
}

using Block = std::array<glm::u8vec4, 16>;

/// A 4x4 block stores two RGB 5:6:5 endpoints, and 2 bits a texel that pick one of them or one of
/// two colours between. In BC1, if the first endpoint is not the greater, the last two choices are
/// the midpoint and transparent black.
Block decodeColorBlock(uint64_t bits, bool allowTransparent) {
    constexpr std::array<uint32_t, 4> k565{0xF800, 0x7E0, 0x1F, 0};
    const glm::ivec4 first(unpack(bits, k565));
    const glm::ivec4 second(unpack(bits >> 16, k565));
    const bool hasTransparent = allowTransparent && (bits & 0xFFFF) <= (bits >> 16 & 0xFFFF);
    const std::array<glm::ivec4, 4> palette{
        first, second, hasTransparent ? (first + second) / 2 : (2 * first + second + 1) / 3,
        hasTransparent ? glm::ivec4(0) : (first + 2 * second + 1) / 3};
    Block block{};
    for (size_t texel = 0; texel < 16; ++texel)
        block[texel] = palette[bits >> (32 + 2 * texel) & 3];
    return block;
}

/// A 4x4 block stores two 8-bit endpoints, and 3 bits a texel that pick one of them or one of six
/// values between. If the first endpoint is not the greater, there are four between, then 0 and
/// 255.
void decodeChannelBlock(Block& block, int channel, uint64_t bits, bool isSigned) {
    const auto endpoint = [&](int index) {
        const auto byte = static_cast<uint8_t>(bits >> (8 * index));
        return isSigned ? std::max(static_cast<float>(static_cast<int8_t>(byte)), -127.0F) *
                                  (127.5F / 127) +
                              127.5F
                        : static_cast<float>(byte);
    };
    std::array<float, 8> palette{endpoint(0), endpoint(1), 0, 0, 0, 0, 0, 255};
    const int steps = palette[0] > palette[1] ? 7 : 5;
    for (int step = 1; step < steps; ++step) {
        palette[step + 1] =
            std::lerp(palette[0], palette[1], static_cast<float>(step) / static_cast<float>(steps));
    }
    for (size_t texel = 0; texel < 16; ++texel) {
        block[texel][channel] =
            static_cast<uint8_t>(std::lround(palette[bits >> (16 + 3 * texel) & 7]));
    }
}

void reconstructNormalZ(glm::u8vec4& texel) {
    const glm::vec2 xy = glm::vec2(texel) / 127.5F - 1.0F;
    const float z = std::sqrt(std::max(1 - glm::dot(xy, xy), 0.0F));
    texel.b = static_cast<uint8_t>(std::lround(127.5F * (z + 1)));
}

Block decodeBlock(std::string_view bytes, const Format& format) {
    const uint64_t first = littleEndian(bytes, 0, 8);
    const uint64_t second = littleEndian(bytes, 8, 8);
    if (format.encoding == Encoding::Bc1) return decodeColorBlock(first, true);
    Block block = decodeColorBlock(second, false);
    if (format.encoding == Encoding::Bc2) {
        for (size_t texel = 0; texel < 16; ++texel) block[texel].a = 17 * (first >> 4 * texel & 15);
    } else if (format.encoding == Encoding::Bc3) {
        decodeChannelBlock(block, 3, first, false);
    } else if (format.encoding == Encoding::Bc4) {
        for (const int channel : {0, 1, 2})
            decodeChannelBlock(block, channel, first, format.isSigned);
    } else {
        decodeChannelBlock(block, 0, first, format.isSigned);
        decodeChannelBlock(block, 1, second, format.isSigned);
        std::ranges::for_each(block, reconstructNormalZ);
    }
    return block;
}

}  // namespace

bool isDds(std::string_view bytes) {
    return bytes.starts_with("DDS ");
}

bool isDdsCube(std::string_view bytes) {
    constexpr uint64_t kCubeWithAllFaces = 0xFE00;
    return isDds(bytes) && (littleEndian(bytes, 112, 4) & kCubeWithAllFaces) == kCubeWithAllFaces;
}

glm::u64vec2 ddsSize(std::string_view bytes, const std::string& name) {
    if (bytes.size() < kHeaderBytes) throw InputError(name + ": the DDS header is cut short");
    return {littleEndian(bytes, 16, 4), littleEndian(bytes, 12, 4)};
}

Image decodeDds(std::string_view bytes, const std::string& name, size_t surface) {
    const auto [size, format, data] = parseSurface(bytes, name, surface);
    Image image(size);
    size_t offset = 0;
    if (format.encoding == Encoding::Uncompressed) {
        for (glm::u8vec4& texel : image.texels) {
            texel = unpack(littleEndian(data, offset, format.texelBytes), format.masks);
            offset += format.texelBytes;
        }
        return image;
    }
    const size_t stride = blockBytes(format.encoding);
    for (int top = 0; top < size.y; top += 4) {
        for (int left = 0; left < size.x; left += 4, offset += stride) {
            const Block block = decodeBlock(data.substr(offset, stride), format);
            for (int y = top; y < std::min(top + 4, size.y); ++y) {
                std::copy_n(&block[4 * (y - top)], std::min(4, size.x - left), &image.at(left, y));
            }
        }
    }
    return image;
}

Grid<uint16_t> decodeDdsGrey16(std::string_view bytes, const std::string& name) {
    const auto [size, format, data] = parseSurface(bytes, name);
    if (format.encoding != Encoding::Uncompressed || format.texelBytes != 2 ||
        format.masks[0] != 0xFFFF) {
        return {};
    }
    Grid<uint16_t> grey(size);
    for (size_t texel = 0; texel < grey.texels.size(); ++texel) {
        grey.texels[texel] = static_cast<uint16_t>(littleEndian(data, 2 * texel, 2));
    }
    return grey;
}

}  // namespace midsummer
