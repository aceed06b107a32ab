#include "io/model/model_reader.h"

#include <fmt/format.h>

#include "support/sample_files.h"
#include "support/sample_geometry.h"

namespace midsummer {
namespace {

class ModelReader : public SampleFiles {
protected:
    Model read(const std::string& name, const std::string& text) {
        return readModel(write(name, text), textures);
    }

    /// One triangle that faces (1, 1, 1), with normals, uv and colours. `more` is further members.
    Model readGltf(const std::string& nodes, const std::string& material = "{}",
                   const std::string& more = "") {
        const float n = 1 / std::sqrt(3.0F);
        const std::vector<float> values{1, 0, 0, n, n, n, 0.25F, 0.125F, 1, 0,    0,  //
                                        0, 1, 0, n, n, n, 1,     0,      0, 0.5F, 0,  //
                                        0, 0, 1, n, n, n, 0,     1,      0, 0,    1};
        write("data.bin", {reinterpret_cast<const char*>(values.data()), 4 * values.size()});
        std::string accessors;
        for (const int offset : {0, 12, 24, 32}) {
            accessors += fmt::format(
                R"({}{{"bufferView":0,"byteOffset":{},"componentType":5126,"count":3,"type":"VEC{}"}})",
                offset > 0 ? "," : "", offset, offset == 24 ? 2 : 3);
        }
        return read("model.gltf", R"({"asset":{"version":"2.0"},"scene":0,"scenes":[{"nodes":[0]}],
            "buffers":[{"uri":"data.bin","byteLength":132}],
            "bufferViews":[{"buffer":0,"byteLength":132,"byteStride":44}],
            "meshes":[{"primitives":[{"material":0,
                "attributes":{"POSITION":0,"NORMAL":1,"TEXCOORD_0":2,"COLOR_0":3}}]}],
            "accessors":[)" + accessors +
                                      R"(],"nodes":[)" + nodes + R"(],"materials":[)" + material +
                                      "]" + more + "}");
    }

    Model readPhong(const std::string& material) {
        write("model.mtl", "newmtl paint\n" + material);
        return read("model.obj",
                    "mtllib model.mtl\nusemtl paint\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0.25 0.125\n"
                    "f 1/1 2/1 3/1\n");
    }

    const std::string plainNode = R"({"mesh":0})";
    FileCache<Image> textures;
};

TEST_F(ModelReader, PutsTheUvOriginAtTheTopLeftInEveryFormat) {
    const Corners triangle = trianglesOf(readGltf(plainNode).meshes.at(0)).at(0);
    EXPECT_TRUE(triangle[0].uv == glm::vec2(0.25F, 0.125F));
    EXPECT_TRUE(isNear(triangle[1].color, {0, 0.5F, 0}));
    EXPECT_TRUE(readPhong("").meshes.at(0).vertices.at(0).uv == glm::vec2(0.25F, 0.875F));
}

TEST_F(ModelReader, BakesNestedTransformsAndRewindsMirroredNodes) {
    const Model model = readGltf(R"({"translation":[10,0,0],"children":[1,2]},
        {"mesh":0,"scale":[2,3,4]}, {"mesh":0,"scale":[-5,1,1]})");
    ASSERT_EQ(model.meshes.size(), 2U);
    EXPECT_TRUE(isNear(model.bounds.min, {5, 0, 0}));
    EXPECT_TRUE(isNear(model.bounds.max, {12, 3, 4}));
    for (const Mesh& mesh : model.meshes) {
        const Corners triangle = trianglesOf(mesh).at(0);
        EXPECT_GT(triangle[0].normal.y, 0);
        EXPECT_TRUE(isNear(triangle[0].normal, glm::normalize(areaOf(triangle))));
    }
}

TEST_F(ModelReader, ReadsGltfMaterials) {
    uint8_t shade = 0;
    for (const char* name : {"base colour.png", "orm.png", "normal.png", "glow.png"}) {
        write(name, png(Image({2, 2}, glm::u8vec4(++shade))));
    }
    const Model model =
        readGltf(plainNode, R"({"name":"leaf","doubleSided":true,
        "alphaMode":"MASK","alphaCutoff":0.25,"emissiveFactor":[0.1,0.2,0.3],
        "normalTexture":{"index":2},"occlusionTexture":{"index":1},"emissiveTexture":{"index":3},
        "pbrMetallicRoughness":{"baseColorFactor":[0.2,0.4,0.6,1],"metallicFactor":0.75,
            "roughnessFactor":0.125,"baseColorTexture":{"index":0},
            "metallicRoughnessTexture":{"index":1}}})",
                 R"(,"textures":[{"source":0},{"source":1},{"source":2},{"source":3}],
        "images":[{"uri":"base%20colour.png"},{"uri":"orm.png"},{"uri":"normal.png"},
                  {"uri":"glow.png"}])");
    ASSERT_THAT(model.warnings, testing::IsEmpty());
    ASSERT_EQ(model.materials.size(), 1U);
    const Material& leaf = model.materials[0];
    EXPECT_EQ(leaf.name, "leaf");
    EXPECT_TRUE(leaf.doubleSided && leaf.alphaMode == AlphaMode::Mask);
    EXPECT_TRUE(isNear({leaf.alphaCutoff, leaf.metallic, leaf.roughness}, {0.25F, 0.75F, 0.125F}));
    EXPECT_TRUE(isNear(leaf.baseColor, {0.2F, 0.4F, 0.6F}));
    EXPECT_TRUE(isNear(leaf.emissive, {0.1F, 0.2F, 0.3F}));
    shade = 0;
    for (const auto& map : {leaf.map(MapSlot::BaseColor).image, leaf.map(MapSlot::Occlusion).image,
                            leaf.map(MapSlot::Normal).image, leaf.map(MapSlot::Emissive).image}) {
        ASSERT_NE(map, nullptr);
        EXPECT_EQ(map->at(0, 0).r, ++shade);
    }
    EXPECT_EQ(leaf.map(MapSlot::Occlusion).channel, 0);
    const auto& packed = leaf.map(MapSlot::Occlusion).image;
    EXPECT_TRUE((leaf.map(MapSlot::Roughness) == TextureMap{packed, 1}));
    EXPECT_TRUE((leaf.map(MapSlot::Metallic) == TextureMap{packed, 2}));
}

TEST_F(ModelReader, HeedsGltfAlphaOnlyWhereItBlends) {
    const std::string colour = R"("pbrMetallicRoughness":{"baseColorFactor":[1,1,1,0.25]}})";
    const Material glass = readGltf(plainNode, R"({"alphaMode":"BLEND",)" + colour).materials.at(0);
    EXPECT_TRUE(glass.alphaMode == AlphaMode::Blend && glass.opacity == 0.25F);
    const Material solid = readGltf(plainNode, "{" + colour).materials.at(0);
    EXPECT_TRUE(solid.alphaMode == AlphaMode::Opaque && solid.opacity == 1);
}

TEST_F(ModelReader, DecodesAnEmbeddedTexture) {
    // A TGA file of one texel: blue 30, green 20, red 10.
    const Model model = readGltf(plainNode, R"({"emissiveTexture":{"index":0}})",
                                 R"(,"textures":[{"source":0}],
        "images":[{"uri":"data:image/tga;base64,AAACAAAAAAAAAAAAAQABABgAHhQK"}])");
    ASSERT_NE(model.materials.at(0).map(MapSlot::Emissive).image, nullptr);
    EXPECT_TRUE(model.materials[0].map(MapSlot::Emissive).image->at(0, 0) ==
                glm::u8vec4(10, 20, 30, 255));
}

TEST_F(ModelReader, MapsPhongToRoughnessAndOpacity) {
    const Material paint = readPhong("Kd 0.1 0.2 0.3\nNs 30\nd 0.5\n").materials.at(0);
    EXPECT_TRUE(isNear(paint.baseColor, {0.1F, 0.2F, 0.3F}));
    EXPECT_FLOAT_EQ(paint.roughness, 0.5F);
    EXPECT_EQ(paint.metallic, 0);
    EXPECT_TRUE(paint.alphaMode == AlphaMode::Pane && paint.opacity == 0.5F);
}

TEST_F(ModelReader, FindsATextureBesideTheModelAndSharesIt) {
    write("wood.png", png(Image({2, 2}, glm::u8vec4(255))));
    const Model first = readPhong("map_Kd wood.png\n");
    const Model second = readPhong("map_Kd C:\\art\\WOOD.PNG\n");
    ASSERT_NE(first.materials.at(0).map(MapSlot::BaseColor).image, nullptr);
    EXPECT_EQ(first.materials[0].map(MapSlot::BaseColor).image,
              second.materials.at(0).map(MapSlot::BaseColor).image);
}

TEST_F(ModelReader, WarnsOfAMissingTextureAndKeepsTheColour) {
    const Model model = readPhong("Kd 0.1 0.2 0.3\nmap_Kd lost.png\n");
    EXPECT_THAT(model.warnings, testing::ElementsAre(testing::HasSubstr("lost.png")));
    EXPECT_EQ(model.materials.at(0).map(MapSlot::BaseColor).image, nullptr);
    EXPECT_TRUE(isNear(model.materials[0].baseColor, {0.1F, 0.2F, 0.3F}));
}

TEST_F(ModelReader, SmoothsGentleFoldsAndKeepsSharpOnes) {
    // A roof whose halves meet at 23 degrees, and one where they meet at 90.
    for (const float drop : {0.2F, 1.0F}) {
        const Model roof =
            read("roof.obj", fmt::format("v 0 0 0\nv 0 0 1\nv 1 -{0} 0\nv -1 -{0} 0\n"
                                         "f 1 2 3\nf 2 1 4\n",
                                         drop));
        for (const Corners& triangle : trianglesOf(roof.meshes.at(0))) {
            for (const Vertex& vertex : triangle) {
                const bool smooth = drop < 1 && vertex.position.x == 0;
                EXPECT_TRUE(isNear(vertex.normal,
                                   smooth ? glm::vec3(0, 1, 0) : glm::normalize(areaOf(triangle))));
            }
        }
    }
}

TEST_F(ModelReader, NamesTheFileAndTheCause) {
    EXPECT_THAT([&] { readModel(folder / "absent.glb", textures); }, refusesWith("absent.glb"));
    EXPECT_THAT([&] { read("text.glb", "not a model"); },
                refusesWith("text.glb", "not a readable"));
    EXPECT_THAT([&] { read("flat.obj", "v 0 0 0\nv 1 1 1\nf 1 2 1\n"); },
                refusesWith("flat.obj", "no triangles"));
    EXPECT_THAT([&] { read("nan.obj", "v nan 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"); },
                refusesWith("nan.obj", "finite"));
}

}  // namespace
}  // namespace midsummer
