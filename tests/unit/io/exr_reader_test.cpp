#include "io/image/exr_reader.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfMultiPartOutputFile.h>
#include <ImfOutputPart.h>
#include <ImfPartType.h>
#include <ImfRgbaFile.h>
#include <ImfStdIO.h>
#include <ImfTiledRgbaFile.h>

#include <map>

#include "io/image/image_reader.h"
#include "support/sample_files.h"

namespace midsummer {
namespace {

const Imath::Box2i kWindow({0, 0}, {39, 35});

glm::vec4 gradient(int x, int y) {
    return {glm::vec2(x + 60, y + 40) / 32.0F, 0.75F, 0.5F};
}

/// Gives an OpenEXR writer the gradient over its data window, and lets `write` store it.
template <typename File, typename Write>
void writeGradient(File&& file, const Write& write) {
    const Imath::Box2i window = file.dataWindow();
    const int width = window.size().x + 1;
    std::vector<Imf::Rgba> texels;
    for (int y = window.min.y; y <= window.max.y; ++y) {
        for (int x = window.min.x; x <= window.max.x; ++x) {
            const glm::vec4 texel = gradient(x, y);
            texels.emplace_back(texel.r, texel.g, texel.b, texel.a);
        }
    }
    file.setFrameBuffer(texels.data() - window.min.x - window.min.y * width, 1, width);
    write(file);
}

std::string scanLines(const Imf::Header& header, Imf::RgbaChannels channels = Imf::WRITE_RGBA) {
    Imf::StdOSStream stream;
    writeGradient(Imf::RgbaOutputFile(stream, header, channels),
                  [](auto& file) { file.writePixels(file.dataWindow().size().y + 1); });
    return stream.str();
}

/// One texel in each part, with these values in float channels of these names.
std::string withChannels(const std::vector<std::map<std::string, float>>& parts) {
    std::vector<Imf::Header> headers;
    for (const auto& channels : parts) {
        Imf::Header& header = headers.emplace_back(1, 1);
        header.setName(std::to_string(headers.size()));
        header.setType(Imf::SCANLINEIMAGE);
        for (const auto& [name, value] : channels) header.channels().insert(name, Imf::FLOAT);
    }
    Imf::StdOSStream stream;
    {
        Imf::MultiPartOutputFile file(stream, headers.data(), static_cast<int>(headers.size()));
        for (size_t index = 0; index < parts.size(); ++index) {
            Imf::FrameBuffer sources;
            for (const auto& [name, value] : parts[index])
                sources.insert(name, Imf::Slice::Make(Imf::FLOAT, &value, headers[0].dataWindow()));
            Imf::OutputPart part(file, static_cast<int>(index));
            part.setFrameBuffer(sources);
            part.writePixels(1);
        }
    }
    return stream.str();
}

FloatImage decode(const std::string& bytes) {
    return decodeExr(bytes, "a.exr", [](glm::u64vec2) {});
}

float distanceFromGradient(const FloatImage& image) {
    EXPECT_TRUE(image.size == glm::ivec2(40, 36));
    float worst = 0;
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = 0; x < image.size.x; ++x)
            worst = std::max(worst, glm::distance(image.at(x, y), gradient(x, y)));
    }
    return worst;
}

TEST(ExrReader, ReadsEveryCompression) {
    for (int method = 0; method <= Imf::DWAB_COMPRESSION; ++method) {
        Imf::Header header(kWindow, kWindow);
        header.compression() = static_cast<Imf::Compression>(method);
        const bool lossy = method >= Imf::B44_COMPRESSION;
        EXPECT_LE(distanceFromGradient(decode(scanLines(header))), lossy ? 0.06F : 0) << method;
    }
}

TEST(ExrReader, ReadsTheLargestLevelOfATiledFile) {
    Imf::StdOSStream stream;
    writeGradient(Imf::TiledRgbaOutputFile(stream, {kWindow, kWindow}, Imf::WRITE_RGBA, 16, 16,
                                           Imf::MIPMAP_LEVELS),
                  [](auto& file) {
                      for (int level = 0; level < file.numLevels(); ++level)
                          file.writeTiles(0, file.numXTiles(level) - 1, 0,
                                          file.numYTiles(level) - 1, level);
                  });
    EXPECT_EQ(distanceFromGradient(decode(stream.str())), 0);
}

TEST(ExrReader, ShowsTheDisplayWindow) {
    EXPECT_EQ(distanceFromGradient(decode(scanLines({kWindow, Imath::Box2i({-5, -3}, {50, 40})}))),
              0);
    const FloatImage cropped = decode(scanLines({kWindow, Imath::Box2i({10, -2}, {19, 7})}));
    ASSERT_TRUE(cropped.size == glm::ivec2(40, 36));
    EXPECT_TRUE(cropped.at(10, 0) == gradient(10, 0) && cropped.at(19, 7) == gradient(19, 7));
    EXPECT_TRUE(cropped.at(9, 0) == glm::vec4(0) && cropped.at(19, 8) == glm::vec4(0));
}

TEST(ExrReader, RebuildsColourFromLuminanceAndChroma) {
    const Imf::Header overscan(kWindow, Imath::Box2i({-4, -6}, {43, 41}));
    EXPECT_LT(distanceFromGradient(decode(scanLines(overscan, Imf::WRITE_YCA))), 0.08F);
    const glm::vec4 grey = decode(scanLines(overscan, Imf::WRITE_Y)).at(4, 8);
    const float luminance = glm::dot(gradient(4, 8), {0.2126F, 0.7152F, 0.0722F, 0});
    EXPECT_LT(glm::distance(grey, glm::vec4(glm::vec3(luminance), 1)), 0.005F);
}

TEST(ExrReader, FindsThePictureAmongLayersAndParts) {
    const std::map<std::string, float> blender{{"View.AO.R", 7},          {"View.AO.G", 7},
                                               {"View.AO.B", 7},          {"View.AO.A", 0},
                                               {"View.Combined.R", 1},    {"View.Combined.G", 2},
                                               {"View.Combined.B", 3e9F}, {"View.Depth.Z", 9}};
    EXPECT_TRUE(decode(withChannels({blender})).at(0, 0) == glm::vec4(1, 2, 3e9F, 1));
    const auto parts = withChannels({{{"Z", 9}}, {{"R", 1}, {"G", 2}, {"B", 3}}, blender});
    EXPECT_TRUE(decode(parts).at(0, 0) == glm::vec4(1, 2, 3, 1));
    EXPECT_THAT([] { decode(withChannels({{{"A", 1}}})); }, refusesWith("a.exr", "no channel"));
}

/// A file that ends after its header.
std::string headerAlone(const Imf::Header& header) {
    Imf::StdOSStream stream;
    header.writeTo(stream);
    return std::string("\x76\x2F\x31\x01\2\0\0\0", 8) + stream.str();
}

TEST(ExrReader, RefusesFromTheHeaderWithTheTrueCause) {
    Imf::Header header(100'000, 100'000);
    header.channels().insert("Y", Imf::HALF);
    EXPECT_THROW(decodeImage(headerAlone(header), "a.exr"), OversizedImage);
    header.setType(Imf::DEEPSCANLINE);
    EXPECT_THAT([&] { decode(headerAlone(header)); }, refusesWith("a.exr", "deep"));
    const std::string whole = scanLines({kWindow, kWindow});
    for (const size_t length : {size_t{4}, size_t{40}, whole.size() / 2, whole.size() - 1})
        EXPECT_THAT([&] { decode(whole.substr(0, length)); }, refusesWith("a.exr", "cut short"));
}

}  // namespace
}  // namespace midsummer
