#include <fmt/format.h>

#include <bit>

#include "io/model/model_reader.h"
#include "support/sample_files.h"
#include "support/sample_geometry.h"

namespace midsummer {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::string kXyz = "property float x\nproperty float y\nproperty float z\n";
const std::string kSquare = "element vertex 4\n" + kXyz;
const std::string kSquareData = "0 0 0\n1 0 0\n1 1 0\n0 1 0\n";
const std::string kCorners = "property list uchar int vertex_indices\n";

class PlyModel : public SampleFiles {
protected:
    Model read(const std::string& bytes) {
        return readModel(write("a.ply", bytes), textures, {.recentre = true}, {}, Trust::Whole);
    }
    Model read(const std::string& elements, const std::string& data) {
        return read("ply\nformat ascii 1.0\n" + elements + "end_header\n" + data);
    }

    static glm::vec3 totalArea(const Mesh& mesh) {
        glm::vec3 sum(0);
        for (const Corners& triangle : trianglesOf(mesh)) sum += areaOf(triangle);
        return sum;
    }

    FileCache<Image> textures;
};

/// One triangle of area 6, whose face comes first and starts with the byte of a line feed.
std::string binaryTriangle(bool bigEndian, const std::string& lineEnd) {
    std::string file;
    for (const char* line :
         {"ply", bigEndian ? "format binary_big_endian 1.0" : "format binary_little_endian 1.0",
          "obj_info end_header comes later", "element face 1", "property uint8 flags",
          "property list uint16 uint32 vertex_index", "element vertex 3", "property int16 y",
          "property float64 x", "property char z", "end_header"}) {
        file += line + lineEnd;
    }
    const auto put = [&](uint64_t bits, int bytes) {
        for (int byte = 0; byte < bytes; ++byte) {
            file += static_cast<char>(bits >> 8 * (bigEndian ? bytes - 1 - byte : byte));
        }
    };
    put('\n', 1);
    put(3, 2);
    for (const int index : {0, 1, 2}) put(index, 4);
    for (const glm::ivec2 corner : {glm::ivec2(0, -2), glm::ivec2(4, -2), glm::ivec2(0, 1)}) {
        put(corner.y, 2);
        put(std::bit_cast<uint64_t>(static_cast<double>(corner.x)), 8);
        put(0, 1);
    }
    return file;
}

TEST_F(PlyModel, ReadsAnyOrderTypesAndLineEndings) {
    for (const bool bigEndian : {false, true}) {
        for (const char* lineEnd : {"\n", "\r\n", "\r"}) {
            const Model model = read(binaryTriangle(bigEndian, lineEnd));
            EXPECT_TRUE(isNear(totalArea(model.meshes.at(0)), {0, 0, 6}));
            EXPECT_EQ(model.bounds.min.y, -2);
        }
    }
}

TEST_F(PlyModel, CallsEveryTruncationByItsName) {
    const std::string file = binaryTriangle(false, "\n");
    for (size_t length = 3; length < file.size(); ++length) {
        EXPECT_THAT([&] { read(file.substr(0, length)); }, refusesWith("a.ply", "truncated"))
            << length;
    }
}

TEST_F(PlyModel, NoticesALineOfTheWrongLength) {
    const std::string header = kSquare + "element face 1\n" + kCorners;
    const Model longer = read(header, "0 0 0 7\n1 0 0 7\n1 1 0 7\n0 1 0 7\n4 0 1 2 3\n");
    EXPECT_TRUE(isNear(totalArea(longer.meshes.at(0)), {0, 0, 1}));
    EXPECT_THAT(longer.warnings, ElementsAre(HasSubstr("does not declare")));
    const Model oneLine = read(header, "0 0 0 1 0 0 1 1 0 0 1 0 4 0 1 2 3");
    EXPECT_TRUE(isNear(totalArea(oneLine.meshes.at(0)), {0, 0, 1}));
    EXPECT_THAT([&] { read(header, "0 0 0\n1 0\n1 1 0\n0 1 0\n4 0 1 2 3\n"); },
                refusesWith("vertex 2 of 4", "fewer values"));
    EXPECT_THAT([&] { read(header, kSquareData + "3 0 1 4\n"); }, refusesWith("names vertex 4"));
    EXPECT_THAT([&] { read(kSquare + "property\u00A0float w\n", kSquareData); },
                refusesWith("no-break space"));
}

TEST_F(PlyModel, WindsEveryTriangleOfAStripAlike) {
    const Model model =
        read(kSquare + "element tristrips 1\nproperty list int int vertex_indices\n",
             kSquareData + "8 0 1 3 2 -1 0 1 2\n");
    EXPECT_TRUE(isNear(totalArea(model.meshes.at(0)), {0, 0, 1.5F}));
}

TEST_F(PlyModel, GivesTheSameColourInEveryType) {
    for (const auto& [type, values] : {std::pair{"uchar", "255 188 0 51"},
                                       {"ushort", "65535 48316 0 13107"},
                                       {"float", "1 0.737255 0 0.2"},
                                       {"float", "255 188 0 51"}}) {
        const Model model =
            read(fmt::format("{}element face 1\n{}", kSquare, kCorners) +
                     fmt::format("property {0} red\nproperty {0} green\nproperty {0} blue\n"
                                 "property {0} alpha\n",
                                 type),
                 kSquareData + "3 0 1 2 " + values);
        const Vertex vertex = model.meshes.at(0).vertices.at(0);
        EXPECT_TRUE(isNear(vertex.color * model.materials.at(0).baseColor, {1, 0.5029F, 0}))
            << type;
        EXPECT_FLOAT_EQ(model.meshes[0].extras.at(vertex.source).alpha, 0.2F);
        EXPECT_TRUE(model.materials[0].alphaMode == AlphaMode::Blend);
    }
}

TEST_F(PlyModel, GivesEachFaceItsOwnTextureAndUvs) {
    write("one.png", png(Image({1, 1}, {1, 0, 0, 255})));
    write("the other.png", png(Image({1, 1}, {2, 0, 0, 255})));
    const Model model =
        read("comment TextureFile one.png\ncomment TextureFile the other.png\n" + kSquare +
                 "element face 2\n" + kCorners +
                 "property list uchar float texcoord\nproperty int texnumber\n",
             kSquareData + "3 0 1 2 6 0.5 0.25 1 0 1 1 1\n3 0 2 3 6 0 0 1 1 0 1 0\n");
    ASSERT_EQ(model.meshes.size(), 2U);
    for (const Mesh& mesh : model.meshes) {
        const int red = model.materials[mesh.material].map(MapSlot::BaseColor).image->at(0, 0).r;
        EXPECT_EQ(trianglesOf(mesh).at(0)[0].uv,
                  red == 2 ? glm::vec2(0.5F, 0.75F) : glm::vec2(0, 1));
    }
}

TEST_F(PlyModel, KeepsMillimetresOfAPointCloudInSurveyCoordinates) {
    const Model model =
        read("element vertex 3\nproperty double x\nproperty double y\nproperty double z\n",
             "nan nan nan\n500000 0 4000000\n500000.002 1 4000000\n");
    EXPECT_TRUE(model.meshes.at(0).primitive == Primitive::Points);
    EXPECT_NEAR(model.meshes[0].vertices.at(1).position.x, 0.001, 1e-6);
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("1 points")));
}

TEST_F(PlyModel, ShowsSplatsAsUnlitPoints) {
    // The constant spherical harmonic is 1 / (2 sqrt(pi)), so sqrt(pi) adds one half.
    const Model model =
        read("element vertex 2\n" + kXyz +
                 "property float f_dc_0\nproperty float f_dc_1\nproperty float f_dc_2\n",
             "0 0 0 1.7724539 0 -1.7724539\n1 1 1 0 0 0\n");
    EXPECT_TRUE(isNear(model.meshes.at(0).vertices.at(0).color, {1, 0.21404F, 0}));
    EXPECT_TRUE(model.materials.at(0).unlit);
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("splats")));
}

TEST_F(PlyModel, DrawsEdgesAsLines) {
    const Model model =
        read(kSquare + "element edge 2\nproperty int vertex1\nproperty int vertex2\n",
             kSquareData + "0 2\n1 3\n");
    const Mesh& mesh = model.meshes.at(0);
    ASSERT_TRUE(mesh.primitive == Primitive::Lines && mesh.indices.size() == 4);
    EXPECT_TRUE(isNear(mesh.vertices[mesh.indices[1]].position, {1, 1, 0}));
}

}  // namespace
}  // namespace midsummer
