#include "io/image/image_reader.h"

#include "io/image/sky_reader.h"
#include "support/sample_files.h"
#include "support/sample_geometry.h"

namespace midsummer {
namespace {

using ImageReader = SampleFiles;

TEST_F(ImageReader, KeepsEveryTexelWithTheTopRowFirst) {
    Image image({7, 3});
    Random random(1);
    for (auto& texel : image.texels) texel = random.between(glm::vec4(0), glm::vec4(256));
    const Image read = readImage(write("noise.png", png(image)));
    EXPECT_TRUE(read.size == image.size && read.texels == image.texels);
}

TEST_F(ImageReader, KeepsSixteenBitsOfGrey) {
    Grid<uint16_t> steps({3, 1});
    steps.texels = {30000, 30001, 65535};
    EXPECT_THAT(readGreyImage(write("steps.png", png16(steps))).texels,
                testing::ElementsAre(30000 / 65535.0F, 30001 / 65535.0F, 1.0F));
}

TEST_F(ImageReader, DecodesColourFromSrgbButNotAlphaOrGrey) {
    const auto path = write("grey.png", png(Image({1, 1}, {188, 188, 188, 51})));
    EXPECT_NEAR(readFloatImage(path).at(0, 0).g, 0.5029, 1e-4);
    EXPECT_FLOAT_EQ(readFloatImage(path).at(0, 0).a, 0.2F);
    EXPECT_FLOAT_EQ(readGreyImage(path).at(0, 0), 188 / 255.0F);
}

TEST_F(ImageReader, KeepsRadianceAboveOne) {
    // Mantissas 128, 64 and 32 out of 256, times 2 to the power 135 - 128.
    const auto path =
        write("sun.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n\x80\x40\x20\x87");
    EXPECT_TRUE(readFloatImage(path).at(0, 0) == glm::vec4(64, 32, 16, 1));
}

TEST_F(ImageReader, NamesTheFileAndTheCause) {
    const std::string whole = png(Image({16, 16}));
    EXPECT_THAT([&] { readImage(folder / "absent.png"); }, refusesWith("absent.png", "no such"));
    EXPECT_THAT([&] { readImage(folder); }, refusesWith("is a folder"));
    EXPECT_THAT([&] { readImage(write("none.png", "")); }, refusesWith("none.png", "empty"));
    EXPECT_THAT([&] { readGreyImage(write("text.png", "not a picture")); },
                refusesWith("text.png", "not a readable"));
    EXPECT_THAT([&] { readFloatImage(write("cut.png", whole.substr(0, 50))); },
                refusesWith("cut.png", "cut short"));
    EXPECT_THAT(
        [&] {
            readImage(write("wide.png", png(Image({16385, 1}))));
        },
        refusesWith("wide.png", "16384"));
}

class SkyReader : public SampleFiles {
protected:
    SkyReader() {
        int face = 0;
        for (const std::string name :
             {"px.png", "nx.png", "PY.PNG", "ny.png", "posz.png", "nz.png"}) {
            write(name, png(Image({4, 4}, {0, 0, 0, 51 * face++})));
        }
    }
};

TEST_F(SkyReader, PutsFacesInOpenGlOrder) {
    const auto faces = readCubemap(folder);
    for (int face = 0; face < 6; ++face) EXPECT_NEAR(faces[face].at(3, 3).a, 0.2 * face, 1e-6);
}

TEST_F(SkyReader, NamesAMissingOrUnequalFace) {
    write("px.png", png(Image({8, 8})));
    EXPECT_THAT([&] { readCubemap(folder); }, refusesWith("px.png", "8x8", "4x4"));
    std::filesystem::remove(folder / "ny.png");
    EXPECT_THAT([&] { readCubemap(folder); }, refusesWith("face ny is missing"));
    EXPECT_THAT([&] { readCubemap(folder / "px.png"); }, refusesWith("8x8", "name their folder"));
    EXPECT_THAT([&] { readCubemap(folder / "absent"); }, refusesWith("not an image or a folder"));
}

/// The way a GPU looks a direction up: by its major axis.
glm::vec3 lookUpCube(const std::array<FloatImage, 6>& faces, glm::vec3 direction) {
    const glm::vec3 size = glm::abs(direction);
    const int axis = size.x > std::max(size.y, size.z) ? 0 : size.y > size.z ? 1 : 2;
    const float sign = glm::sign(direction[axis]);
    const glm::vec2 st = axis == 0   ? glm::vec2(-sign * direction.z, -direction.y)
                         : axis == 1 ? glm::vec2(direction.x, sign * direction.z)
                                     : glm::vec2(sign * direction.x, -direction.y);
    const FloatImage& face = faces[2 * axis + (sign < 0 ? 1 : 0)];
    const glm::ivec2 texel((st / size[axis] * 0.4999F + 0.5F) * glm::vec2(face.size));
    return face.at(texel.x, texel.y);
}

TEST_F(SkyReader, ShowsEachDirectionOfAPanoramaWhereItBelongs) {
    Grid<glm::vec3> colours({256, 128});
    for (int y = 0; y < 128; ++y) {
        for (int x = 0; x < 256; ++x) {
            const double right = glm::radians((x + 0.5) * 360 / 256 - 180);
            const double up = glm::radians(90 - (y + 0.5) * 180 / 128);
            const glm::vec3 direction(sin(right) * cos(up), sin(up), -cos(right) * cos(up));
            colours.at(x, y) = direction + 1.0F;
        }
    }
    const auto path = folder / "panorama.hdr";
    ASSERT_NE(stbi_write_hdr(path.string().c_str(), 256, 128, 3, &colours.texels[0].x), 0);
    const auto faces = readPanorama(path);
    Random random(2);
    for (int trial = 0; trial < 500; ++trial) {
        const glm::vec3 direction = glm::normalize(random.between(glm::vec3(-1), glm::vec3(1)));
        ASSERT_TRUE(isNear(lookUpCube(faces, direction) - 1.0F, direction, 0.04F));
    }
}

}  // namespace
}  // namespace midsummer
