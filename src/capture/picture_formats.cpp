#include "capture/picture_formats.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfOutputFile.h>
#include <ImfStdIO.h>
#include <fmt/format.h>
#include <stb_image_write.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/error.h"
#include "base/words.h"
#include "io/image/png_chunks.h"

namespace midsummer {
namespace {

void appendTo(void* bytes, void* data, int size) {
    static_cast<std::string*>(bytes)->append(static_cast<const char*>(data), size);
}

/// Three mantissas and their shared exponent (Ward 1991): a value is mantissa * 2^(exponent - 136).
glm::u8vec4 toRgbe(glm::vec3 color) {
    constexpr float kSmallest = 1e-32F;
    constexpr float kLargest = 1e38F;
    for (int channel = 0; channel < 3; ++channel) {
        color[channel] = color[channel] > 0 ? std::min(color[channel], kLargest) : 0;
    }
    const float brightest = std::max({color.r, color.g, color.b});
    if (brightest < kSmallest) return glm::u8vec4(0);
    int exponent = 0;
    const bool roundsUpTo256 = std::frexp(brightest, &exponent) * 256 >= 255.5F;
    if (roundsUpTo256) ++exponent;
    return {glm::round(color * std::ldexp(1.0F, 8 - exponent)), exponent + 128};
}

void appendRuns(std::string& bytes, std::string_view row) {
    constexpr size_t kMaxRun = 127;
    constexpr size_t kMinRun = 3;
    const auto runAt = [&](size_t at) {
        const std::string_view ahead = row.substr(at, kMaxRun);
        return std::min(ahead.find_first_not_of(ahead.front()), ahead.size());
    };
    while (!row.empty()) {
        size_t length = runAt(0);
        if (length >= kMinRun) {
            bytes += {static_cast<char>(128 + length), row.front()};
        } else {
            const size_t limit = std::min(kMaxRun, row.size());
            while (length < limit && runAt(length) < kMinRun) ++length;
            bytes += static_cast<char>(length);
            bytes += row.substr(0, length);
        }
        row.remove_prefix(length);
    }
}

}  // namespace

PictureFormat pictureFormatOf(const std::filesystem::path& path) {
    const std::string extension = lowerCase(path.extension().string());
    if (extension == ".png") return PictureFormat::Png;
    if (extension == ".jpg" || extension == ".jpeg") return PictureFormat::Jpeg;
    if (extension == ".hdr") return PictureFormat::Hdr;
    if (extension == ".exr") return PictureFormat::Exr;
    throw InputError(fmt::format("cannot write {}: the name must end in .png, .jpg, .hdr or .exr",
                                 path.string()));
}

std::string encodePng(const Image& image) {
    const std::vector<glm::u8vec3> rgb(image.texels.begin(), image.texels.end());
    std::string bytes;
    if (stbi_write_png_to_func(appendTo, &bytes, image.size.x, image.size.y, 3, rgb.data(), 0) ==
        0) {
        throw std::runtime_error("the picture could not be encoded as PNG");
    }
    const std::string perceptualIntent(1, '\0');
    insertPngChunk(bytes, "sRGB", perceptualIntent);
    return bytes;
}

std::string encodeJpeg(const Image& image) {
    constexpr int kQuality = 95;  // Above 90, stb keeps the colour at full resolution.
    std::string bytes;
    if (stbi_write_jpg_to_func(appendTo, &bytes, image.size.x, image.size.y, 4, image.texels.data(),
                               kQuality) == 0) {
        throw std::runtime_error("the picture could not be encoded as JPEG");
    }
    return bytes;
}

std::string encodeHdr(const FloatImage& image) {
    const int width = image.size.x;
    // The format allows run-length encoding only at these widths.
    const bool hasRuns = width >= 8 && width < 32768;
    std::string bytes =
        fmt::format("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {} +X {}\n", image.size.y, width);
    for (int y = 0; y < image.size.y; ++y) {
        std::array<std::string, 4> channels;
        for (int x = 0; x < width; ++x) {
            const glm::u8vec4 rgbe = toRgbe(image.at(x, y));
            for (int channel = 0; channel < 4; ++channel) {
                (hasRuns ? channels.at(channel) : bytes) += static_cast<char>(rgbe[channel]);
            }
        }
        if (!hasRuns) continue;
        bytes += {2, 2, static_cast<char>(width >> 8), static_cast<char>(width)};
        for (const std::string& row : channels) appendRuns(bytes, row);
    }
    return bytes;
}

std::string encodeExr(FloatImage image) {
    Imf::Header header(image.size.x, image.size.y);
    header.compression() = Imf::ZIP_COMPRESSION;
    Imf::FrameBuffer sources;
    for (int channel = 0; channel < 3; ++channel) {
        const std::string name(1, "RGB"[channel]);
        header.channels().insert(name, Imf::Channel(Imf::FLOAT));
        sources.insert(name,
                       Imf::Slice::Make(Imf::FLOAT, &image.texels[0][channel], header.dataWindow(),
                                        sizeof(glm::vec4), sizeof(glm::vec4) * image.size.x));
    }
    Imf::StdOSStream stream;
    {
        // The file is whole only when its destructor has written the table of scan lines.
        Imf::OutputFile file(stream, header, /*numThreads=*/0);
        file.setFrameBuffer(sources);
        file.writePixels(image.size.y);
    }
    // Frees the input, which is a gigabyte at the largest size, before the bytes are copied.
    image.texels = std::vector<glm::vec4>();
    return stream.str();
}

}  // namespace midsummer
