#include <stb_image.h>

#include <memory>
#include <sstream>

#include "base/atomic_file.h"
#include "capture/picture_formats.h"
#include "io/image/exr_reader.h"
#include "support/sample_files.h"

namespace midsummer {
namespace {

namespace fs = std::filesystem;
using Decoded = std::unique_ptr<float, decltype(&std::free)>;

/// Noise over many powers of two, with flat stretches longer than one run.
FloatImage radiance(glm::ivec2 size) {
    std::mt19937 random(size.x);
    std::uniform_real_distribution<float> share(0, 1);
    FloatImage image(size);
    glm::vec3 color(0);
    for (size_t index = 0; index < image.texels.size(); ++index) {
        if (index % 500 < 200) {
            color = glm::vec3(share(random), share(random), share(random)) *
                    std::exp2(20 * share(random) - 10);
        }
        image.texels[index] = {color, 1};
    }
    return image;
}

Decoded decodeHdr(const std::string& bytes, glm::ivec2& size) {
    return {stbi_loadf_from_memory(reinterpret_cast<const stbi_uc*>(bytes.data()),
                                   static_cast<int>(bytes.size()), &size.x, &size.y, nullptr, 3),
            std::free};
}

TEST(Hdr, AnotherReaderFindsEachValueWithinHalfAStepAndNoBias) {
    for (const int width : {1, 7, 8, 127, 128, 777}) {
        const FloatImage image = radiance({width, 20000 / width});
        glm::ivec2 size(0);
        const Decoded decoded = decodeHdr(encodeHdr(image), size);
        ASSERT_EQ(size, image.size);
        double bias = 0;
        for (size_t index = 0; index < image.texels.size(); ++index) {
            const glm::vec4 texel = image.texels[index];
            const float brightest = std::max({texel.r, texel.g, texel.b});
            for (int channel = 0; channel < 3; ++channel) {
                const float error =
                    (decoded.get()[3 * index + channel] - texel[channel]) / brightest;
                ASSERT_LE(std::abs(error), 1 / 255.0F);
                if (index % 500 < 200) bias += error / (3 * 8000);
            }
        }
        EXPECT_NEAR(bias, 0, 1e-4) << "truncating would give -3e-3";
    }
}

TEST(Hdr, AValueJustUnderAPowerOfTwoRoundsUpToIt) {
    glm::ivec2 size(0);
    const Decoded decoded = decodeHdr(encodeHdr(FloatImage({8, 1}, {0.9999F, -1, NAN, 1})), size);
    EXPECT_THAT(std::vector(decoded.get(), decoded.get() + 3), testing::ElementsAre(1, 0, 0));
}

TEST(Exr, KeepsEveryBit) {
    const FloatImage image = radiance({33, 21});
    const FloatImage read = decodeExr(encodeExr(image), "saved.exr", [](glm::u64vec2) {});
    EXPECT_TRUE(read.size == image.size && read.texels == image.texels);
}

using Saving = SampleFiles;

TEST_F(Saving, AFailureLeavesTheOlderFileAndNothingElse) {
    const fs::path path = write("picture.png", "older");
    const auto failHalfway = [](std::ostream& out) {
        out << "half" << std::flush;
        out.setstate(std::ios::badbit);
    };
    EXPECT_THROW(writeAtomically(path, failHalfway), std::runtime_error);
    std::ostringstream held;
    held << std::ifstream(path).rdbuf();
    EXPECT_EQ(held.str(), "older");
    EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 1);
}

TEST_F(Saving, AnUnusedPathSkipsThoseThatExist) {
    write("shot-001.png", "");
    write("shot-002.png", "");
    EXPECT_EQ(unusedPath(folder, "shot", "png"), folder / "shot-003.png");
}

}  // namespace
}  // namespace midsummer
