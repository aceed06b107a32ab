#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <meshoptimizer.h>

#include "io/model/gltf_meshopt.h"
#include "support/sample_geometry.h"
#include "support/sample_gltf.h"

namespace midsummer {
namespace {

class GltfCompression : public SampleGltf {
protected:
    /// Adds an accessor whose view lies in a fallback buffer that has no data.
    size_t meshopt(const std::string& encoded, const char* layout, const char* accessor) {
        Json extension = Json::parse(layout);
        const size_t index = view(encoded);
        extension.update(json["bufferViews"][index]);
        json["bufferViews"][index] = {{"buffer", 1},
                                      {"byteLength", 999},
                                      {"extensions", {{"EXT_meshopt_compression", extension}}}};
        if (extension["mode"] == "ATTRIBUTES")
            json["bufferViews"][index]["byteStride"] = extension["byteStride"];
        set("/buffers/1",
            R"({"byteLength":999,"extensions":{"EXT_meshopt_compression":{"fallback":true}}})");
        Json described = Json::parse(accessor);
        described.update({{"bufferView", index}, {"count", extension["count"]}});
        return add("accessors", described);
    }

    static unsigned char* start(std::string& bytes) {
        return reinterpret_cast<unsigned char*>(bytes.data());
    }

    static std::string encodedVertices(const std::string& bytes, size_t stride) {
        const size_t count = bytes.size() / stride;
        std::string encoded(meshopt_encodeVertexBufferBound(count, stride), '\0');
        encoded.resize(meshopt_encodeVertexBuffer(start(encoded), encoded.size(), bytes.data(),
                                                  count, stride));
        return encoded;
    }

    /// A square of two triangles. Its other attributes are functions of the position.
    void useDracoSquare() {
        draco::TriangleSoupMeshBuilder builder;
        builder.Start(2);
        const int position =
            builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
        const int normal =
            builder.AddAttribute(draco::GeometryAttribute::NORMAL, 3, draco::DT_FLOAT32);
        const int tangent =
            builder.AddAttribute(draco::GeometryAttribute::GENERIC, 4, draco::DT_FLOAT32);
        const int joints =
            builder.AddAttribute(draco::GeometryAttribute::GENERIC, 4, draco::DT_UINT16);
        const int weights =
            builder.AddAttribute(draco::GeometryAttribute::GENERIC, 4, draco::DT_UINT8);
        const int color = builder.AddAttribute(draco::GeometryAttribute::COLOR, 3, draco::DT_UINT8);
        const std::array<glm::vec3, 6> corners{
            {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 0}}};
        for (uint32_t face = 0; face < 2; ++face) {
            const auto fill = [&](int id, auto valueAt) {
                const std::array values{valueAt(corners[3 * face]), valueAt(corners[3 * face + 1]),
                                        valueAt(corners[3 * face + 2])};
                builder.SetAttributeValuesForFace(id, draco::FaceIndex(face), &values[0],
                                                  &values[1], &values[2]);
            };
            fill(position, [](glm::vec3 at) { return at; });
            fill(normal, [](glm::vec3) { return glm::vec3(0, 0, 1); });
            fill(tangent, [](glm::vec3 at) { return glm::vec4(at.x, 1 - at.x, 0, -1); });
            fill(joints, [](glm::vec3 at) { return glm::u16vec4(at.y, 0, 0, 0); });
            fill(weights, [](glm::vec3) { return glm::u8vec4(255, 0, 0, 0); });
            fill(color, [](glm::vec3 at) { return glm::u8vec3(51.0F * at); });
        }
        draco::EncoderBuffer encoded;
        ASSERT_TRUE(draco::Encoder().EncodeMeshToBuffer(*builder.Finalize(), &encoded).ok());
        view({encoded.data(), encoded.size()});
        set("/accessors",
            R"([{"componentType":5126,"count":4,"type":"VEC3"},{"componentType":5126,"count":4,"type":"VEC4"},
            {"componentType":5123,"count":4,"type":"VEC4"},{"componentType":5121,"normalized":true,"count":4,"type":"VEC4"},
            {"componentType":5121,"normalized":true,"count":4,"type":"VEC3"},{"componentType":5123,"count":6,"type":"SCALAR"}])");
        set("/meshes/0/primitives/0", R"({"indices":5,"material":0,
            "attributes":{"POSITION":0,"NORMAL":0,"TANGENT":1,"JOINTS_0":2,"WEIGHTS_0":3,"COLOR_0":4},
            "extensions":{"KHR_draco_mesh_compression":{"bufferView":1,
            "attributes":{"POSITION":0,"NORMAL":1,"TANGENT":2,"JOINTS_0":3,"WEIGHTS_0":4,"COLOR_0":5}}}})");
        const size_t offsets = accessor(Floats{0, 0, 2, 0, 0, 2, 0, 0, 2, 0, 0, 2}, "VEC3");
        primitive()["targets"][0]["POSITION"] = offsets;
        set("/nodes", R"([{"mesh":0,"skin":0,"weights":[0.5]},{},{"translation":[0,3,0]}])");
        set("/skins", R"([{"joints":[1,2]}])");
        set("/materials", R"([{"normalTexture":{"index":0}}])");
        set("/textures", R"([{"source":0}])");
        set("/images", R"([{"uri":"absent.png"}])");
    }
};

TEST_F(GltfCompression, DecodesDracoWithASkinTangentsAndAMorphTarget) {
    useDracoSquare();
    const ImportedMesh mesh = imported().meshes.at(0);
    ASSERT_EQ(mesh.indices.size(), 6U);
    for (const Vertex& vertex : mesh.vertices) {
        const glm::vec3 at = vertex.position;
        EXPECT_TRUE(isNear(vertex.color, 0.2F * at));
        EXPECT_TRUE(mesh.extras.at(vertex.source).tangent == glm::vec4(at.x, 1 - at.x, 0, -1));
    }
    EXPECT_TRUE(isNear(read().bounds.max, {1, 4, 1}));
    json["bufferViews"][1]["byteLength"] = 40;
    EXPECT_THAT([&] { read(); }, refusesWith("a.glb", "Draco", "cut short"));
}

TEST_F(GltfCompression, DecodesMeshoptsModesAndFilters) {
    const Floats positions{0, 0, 0, 1.5F, 0, 0, 0, -2.25F, 0};
    const Floats normals{0.6F, 0, -0.8F, 0, 0, 1, 0, 0, 0, 0, 1, 0};
    const Floats turn{0, 0, 0.6F, 0.8F};
    // The exponential filter's encoder differs between versions, so this is made by hand: a power
    // of two in the top byte, and a mantissa.
    std::vector<uint32_t> exponential;
    for (const float value : positions)
        exponential.push_back(0xFE000000 |
                              (static_cast<uint32_t>(std::lround(4 * value)) & 0xFFFFFF));
    std::string octahedral(24, '\0');
    meshopt_encodeFilterOct(octahedral.data(), 3, 8, 16, normals.data());
    std::string quaternion(8, '\0');
    meshopt_encodeFilterQuat(quaternion.data(), 1, 8, 16, turn.data());
    meshopt(encodedVertices(bytesOf(exponential), 12),
            R"({"mode":"ATTRIBUTES","filter":"EXPONENTIAL","count":3,"byteStride":12})",
            R"({"componentType":5126,"type":"VEC3"})");
    meshopt(encodedVertices(octahedral, 8),
            R"({"mode":"ATTRIBUTES","filter":"OCTAHEDRAL","count":3,"byteStride":8})",
            R"({"componentType":5122,"normalized":true,"type":"VEC3"})");
    meshopt(encodedVertices(quaternion, 8),
            R"({"mode":"ATTRIBUTES","filter":"QUATERNION","count":1,"byteStride":8})",
            R"({"componentType":5122,"normalized":true,"type":"VEC4"})");
    set("/meshes/0/primitives/0/attributes", R"({"POSITION":1,"NORMAL":2})");
    set("/nodes/0/extensions/EXT_mesh_gpu_instancing/attributes/ROTATION", "3");

    const std::vector<unsigned> indices{0, 1, 2, 0, 1, 2};
    for (const bool triangles : {true, false}) {
        std::string encoded(100, '\0');
        encoded.resize(triangles
                           ? meshopt_encodeIndexBuffer(start(encoded), 100, indices.data(), 6)
                           : meshopt_encodeIndexSequence(start(encoded), 100, indices.data(), 6));
        const size_t index = meshopt(encoded,
                                     triangles ? R"({"mode":"TRIANGLES","count":6,"byteStride":2})"
                                               : R"({"mode":"INDICES","count":6,"byteStride":2})",
                                     R"({"componentType":5123,"type":"SCALAR"})");
        primitive()["indices"] = index;
        const ImportedModel model = imported();
        const ImportedMesh& mesh = model.meshes.at(0);
        EXPECT_EQ(mesh.indices.size(), 6U);
        EXPECT_TRUE(isNear(mesh.vertices.at(2).position, {0, -2.25F, 0}));
        EXPECT_TRUE(isNear(mesh.vertices.at(0).normal, {0.6F, 0, -0.8F}, 1e-3F));
        EXPECT_TRUE(isNear(model.instances.at(0).transform[0], {0.28F, 0.96F, 0}, 1e-3F));
    }
    set("/bufferViews/1/extensions/EXT_meshopt_compression/byteLength", "9");
    EXPECT_THAT([&] { read(); }, refusesWith("a.glb", "meshopt", "cut short"));
}

TEST_F(GltfCompression, DecodesWhatMeshoptimizer1Encodes) {
    // From meshopt_encodeVertexBufferLevel of meshoptimizer 1.0, which chose another channel mode
    // for each of the three words.
    const std::string hex =
        "a14c99ba01804002020002060a0e12161a1e22262a2e32363a3e42464a040100020206666666666666660f00"
        "060606060206565656565656560f00050605060206565656565656560f00050605060025b1d91dcda92155f5"
        "c109adbd39d185c511f900000000000000000000000000fe00fe0000000000000132";
    std::string encoded;
    for (size_t at = 0; at < hex.size(); at += 2)
        encoded += static_cast<char>(std::stoi(hex.substr(at, 2), nullptr, 16));
    std::vector<uint32_t> words;
    for (uint32_t i = 0; i < 20; ++i) {
        words.insert(words.end(), {i / 7 + (i * i << 8) + (3 * i << 24),
                                   (254 + i % 2 * 3) * 0x10001, (i * i * 37 % 256) << 13});
    }
    EXPECT_EQ(gltf::decodeMeshopt(encoded, {20, 12, "ATTRIBUTES", "NONE"}), bytesOf(words));
    for (size_t length = 0; length < encoded.size(); ++length) {
        EXPECT_THROW(gltf::decodeMeshopt(encoded.substr(0, length), {20, 12, "ATTRIBUTES", "NONE"}),
                     gltf::Fault);
    }
    // Its colour filter with 6 bits, before and after.
    EXPECT_EQ(gltf::decodeMeshopt(encodedVertices(bytesOf<uint8_t>({36, 23, 253, 51}), 4),
                                  {1, 4, "ATTRIBUTES", "COLOR"}),
              bytesOf<uint8_t>({251, 134, 65, 158}));
}

TEST_F(GltfCompression, LoadsOrRefusesEachCorruptedFile) {
    useDracoSquare();
    accessor(Floats{0, 1, 2, 3}, "SCALAR");
    set("/animations",
        R"([{"samplers":[{"input":7,"output":6}],"channels":[{"sampler":0,"target":{"node":2,"path":"scale"}}]}])");
    const size_t uvs = meshopt(encodedVertices(bytesOf(Floats(8, 0.5F)), 8),
                               R"({"mode":"ATTRIBUTES","count":4,"byteStride":8})",
                               R"({"componentType":5126,"type":"VEC2"})");
    primitive()["attributes"]["TEXCOORD_0"] = uvs;
    ASSERT_EQ(read().clips.size(), 1U);

    const Json whole = json;
    const std::string wholeBinary = binary;
    const Json leaves = whole.flatten();
    const Json values =
        Json::parse(R"([0,1,2,3,7,-1,-2,0.5,255,5121,2147483647,1e300,null,"VEC4",[],{},[1]])");
    std::mt19937 random(1);
    int refused = 0;
    constexpr int kTrials = 300;
    for (int trial = 0; trial < kTrials; ++trial) {
        json = whole;
        binary = wholeBinary;
        if (trial % 3 == 0) {
            const size_t at = random() % binary.size();
            binary[at] = static_cast<char>(random());
        } else {
            Json::json_pointer place(
                std::next(leaves.begin(), static_cast<int>(random() % leaves.size())).key());
            if (trial % 5 == 0) place.pop_back();
            json[place] = values[random() % values.size()];
        }
        try {
            const Bounds bounds = read().bounds;
            EXPECT_TRUE(std::isfinite(glm::distance(bounds.min, bounds.max))) << trial;
        } catch (const InputError& error) {
            ++refused;
            // The guard's words would mean that the reader missed a fault in the JSON.
            if (trial % 3 == 0) continue;
            EXPECT_THAT(error.what(), testing::Not(testing::HasSubstr("the file is damaged")))
                << json;
        }
    }
    EXPECT_GT(refused, kTrials / 5);
    EXPECT_LT(refused, kTrials);
}

}  // namespace
}  // namespace midsummer
