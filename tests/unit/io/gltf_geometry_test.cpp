#include "support/sample_geometry.h"
#include "support/sample_gltf.h"

namespace midsummer {
namespace {

using testing::ElementsAre;
using testing::FloatNear;
using testing::HasSubstr;
using testing::IsEmpty;
using GltfGeometry = SampleGltf;

TEST_F(GltfGeometry, ListsEachModeInTheOrderOfTheSpecification) {
    attribute("POSITION", Floats{0, 0, 0, 1, 1, 0, 2, 0, 0, 3, 1, 0, 4, 0, 0}, "VEC3");
    const std::array<std::string, 7> expected{"01234", "0123",      "0112233440", "01122334",
                                              "012",   "012132234", "120230340"};
    for (size_t mode = 0; mode < expected.size(); ++mode) {
        primitive()["mode"] = mode;
        const ImportedModel model = imported();
        const ImportedMesh& mesh = model.meshes.at(0);
        std::string order;
        for (const uint32_t index : mesh.indices)
            order += std::to_string(std::lround(mesh.vertices[index].position.x));
        EXPECT_EQ(order, expected[mode]);
        EXPECT_EQ(mesh.primitive, mode == 0  ? Primitive::Points
                                  : mode < 4 ? Primitive::Lines
                                             : Primitive::Triangles);
        EXPECT_EQ(model.materials.at(0).values.unlit, mode < 4);
        EXPECT_EQ(model.warnings.size(), mode == 1 || mode == 4 ? 1U : 0U)
            << "for what is left over";
    }
}

TEST_F(GltfGeometry, ReadsQuantizedAndInterleavedAttributes) {
    // Three shorts of position with one of padding, and a normal in four bytes.
    const size_t both = view(
        bytesOf<int16_t>({0, 0, 0, 0, 0x80, 0, -300, 0, 0, 0, 0x7F00, 0, 0, 200, 0, 0, 0, 0x7F}));
    json["bufferViews"][both]["byteStride"] = 12;
    set("/accessors", R"([{"bufferView":1,"componentType":5122,"count":3,"type":"VEC3"},
        {"bufferView":1,"byteOffset":8.0,"componentType":5120,"normalized":true,"count":3,"type":"VEC3"}])");
    primitive()["attributes"]["NORMAL"] = 1;
    attribute("TEXCOORD_0", std::vector<uint16_t>{0, 0, 65535, 13107, 0, 0}, "VEC2", true);
    const std::vector<Vertex> vertices = imported().meshes.at(0).vertices;
    EXPECT_TRUE(isNear(vertices.at(1).position, {-300, 0, 0}));
    EXPECT_TRUE(isNear(vertices.at(0).normal, {-1, 0, 0})) << "-128 is clamped";
    EXPECT_TRUE(isNear(vertices.at(2).normal, {0, 0, 1}));
    EXPECT_TRUE(isNear({vertices.at(1).uv, 0}, {1, 0.2F, 0}));
}

TEST_F(GltfGeometry, AppliesSparseAccessorsWithOrWithoutABufferView) {
    view(bytesOf<uint8_t>({2}));
    view(bytesOf(Floats{7, 8, 9}));
    set("/accessors/0/sparse",
        R"({"count":1,"indices":{"bufferView":1,"componentType":5121},"values":{"bufferView":2}})");
    for (const float second : {1.0F, 0.0F}) {
        const std::vector<Vertex> vertices = imported().meshes.at(0).vertices;
        EXPECT_TRUE(isNear(vertices.at(1).position, {second, 0, 0}));
        EXPECT_TRUE(isNear(vertices.at(2).position, {7, 8, 9}));
        json["accessors"][0].erase("bufferView");
    }
}

TEST_F(GltfGeometry, ShadesTrianglesWithNoNormalsFlat) {
    attribute("POSITION", Floats{0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0.2F}, "VEC3");
    primitive()["mode"] = 5;
    const std::vector<Corners> triangles = trianglesOf(read().meshes.at(0));
    ASSERT_EQ(triangles.size(), 2U);
    for (const Corners& triangle : triangles) {
        for (const Vertex& corner : triangle)
            EXPECT_TRUE(isNear(corner.normal, glm::normalize(areaOf(triangle))));
    }
}

TEST_F(GltfGeometry, PlacesGpuInstancesInsideTheirNode) {
    set("/nodes/0/translation", "[100,0,0]");
    Json attributes;
    attributes["TRANSLATION"] = accessor(Floats{0, 0, 0, 0, 0, 5}, "VEC3");
    attributes["ROTATION"] =
        accessor(std::vector<int8_t>{0, 0, 0, 127, 0, 0, 90, 90}, "VEC4", true);
    attributes["SCALE"] = accessor(Floats{1, 1, 1, 3, 2, 1}, "VEC3");
    json["nodes"][0]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"] = attributes;
    const Model model = read();
    EXPECT_TRUE(isNear(model.bounds.min, {98, 0, 0}));
    EXPECT_TRUE(isNear(model.bounds.max, {101, 3, 5}));
}

TEST_F(GltfGeometry, RestsAtTheNodesMorphWeightsOrElseTheMeshs) {
    const size_t offsets = accessor(Floats{0, 0, 0, 0, 0, 0, 0, 4, 0}, "VEC3");
    primitive()["targets"][0]["POSITION"] = offsets;
    set("/meshes/0/weights", "[0.5]");
    EXPECT_FLOAT_EQ(read().bounds.max.y, 3);
    set("/nodes/0/weights", "[0.25]");
    EXPECT_FLOAT_EQ(read().bounds.max.y, 2);
}

TEST_F(GltfGeometry, BlendsEverySetOfJointsEvenFromOutsideTheScene) {
    set("/nodes", R"([{"mesh":0,"skin":0},{"translation":[0,0,10]},{"translation":[0,0,20]}])");
    set("/skins", R"([{"joints":[1,2]}])");
    attribute("JOINTS_0", std::vector<uint8_t>(12, 0), "VEC4");
    attribute("JOINTS_1", std::vector<uint16_t>(12, 1), "VEC4");
    attribute("WEIGHTS_0", Floats(12, 0.05F), "VEC4");
    attribute("WEIGHTS_1", std::vector<uint8_t>(12, 51), "VEC4", true);
    EXPECT_NEAR(read().bounds.max.z, 0.2 * 10 + 0.8 * 20, 1e-4);
}

TEST_F(GltfGeometry, ReadsClipsForTheRightNodes) {
    set("/nodes", R"([{"mesh":0},{"children":[0]}])");
    set("/scenes/0/nodes", "[1]");
    accessor(Floats{0, 2}, "SCALAR");
    accessor(std::vector<int16_t>{0, 0, 0, 32767, 0, -32767, 0, 0}, "VEC4", true);
    set("/animations",
        R"([{"name":"turn","samplers":[{"input":1,"output":2,"interpolation":"STEP"}],
        "channels":[{"sampler":0,"target":{"path":"pointer","extensions":{"KHR_animation_pointer":{}}}},
                    {"sampler":0,"target":{"node":0,"path":"rotation"}}]}])");
    const ImportedModel model = imported();
    ASSERT_EQ(model.clips.at(0).channels.size(), 1U);
    const Channel& channel = model.clips[0].channels[0];
    EXPECT_EQ(model.clips[0].name, "turn");
    EXPECT_EQ(static_cast<int>(channel.node), model.instances.at(0).node);
    EXPECT_EQ(channel.interpolation, Interpolation::Step);
    EXPECT_THAT(channel.times, ElementsAre(0, 2));
    EXPECT_THAT(channel.values, ElementsAre(0, 0, 0, 1, 0, -1, 0, 0));
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("KHR_animation_pointer")));
}

TEST_F(GltfGeometry, DrawsTheDefaultSceneOrElseAllThatThereIs) {
    set("/nodes", R"([{"mesh":0},{"mesh":0,"translation":[5,0,0]},
        {"children":[3],"extensions":{"KHR_node_visibility":{"visible":false}}},{"mesh":0,"scale":[9,9,9]}])");
    set("/scenes", R"([{"nodes":[0]},{"nodes":[1,2]}])");
    const auto span = [&] {
        const Bounds bounds = read().bounds;
        return Floats{bounds.min.x, bounds.max.x};
    };
    EXPECT_THAT(span(), ElementsAre(0, 1));
    json["scene"] = 1;
    EXPECT_THAT(span(), ElementsAre(5, 6));
    EXPECT_THAT(read().warnings, ElementsAre(HasSubstr("only scene 1")));
    json.erase("scene");
    json.erase("scenes");
    EXPECT_THAT(span(), ElementsAre(0, 6));
    json.erase("nodes");
    EXPECT_THAT(span(), ElementsAre(0, 1));
}

TEST_F(GltfGeometry, ReadsLightsAndCameras) {
    set("/extensions/KHR_lights_punctual/lights",
        R"([{"type":"spot","color":[1,0.5,0],"intensity":40,
        "range":7,"spot":{"innerConeAngle":0.2617994,"outerConeAngle":0.5235988}},{"type":"directional"}])");
    set("/cameras",
        R"([{"name":"wide","type":"perspective","perspective":{"yfov":1.5707963,"znear":1}},
        {"type":"orthographic","orthographic":{"xmag":9,"ymag":3,"znear":1,"zfar":2}}])");
    set("/nodes", R"([{"mesh":0,"camera":0,"extensions":{"KHR_lights_punctual":{"light":0}}},
        {"name":"plan","camera":1,"rotation":[-0.7071068,0,0,0.7071068],"extensions":{"KHR_lights_punctual":{"light":1}}}])");
    set("/scenes/0/nodes", "[0,1]");
    const Model model = read();
    const ModelLight& spot = model.lights.at(0);
    EXPECT_EQ(spot.type, ModelLightType::Spot);
    EXPECT_TRUE(isNear(spot.intensity, {40, 20, 0}));
    EXPECT_TRUE(isNear({spot.range, spot.innerAngle, spot.outerAngle}, {7, 15, 30}));
    EXPECT_EQ(model.lights.at(1).type, ModelLightType::Directional);
    EXPECT_TRUE(isNear(model.lights[1].direction, {0, -1, 0}));
    EXPECT_EQ(model.cameras.at(0).name + model.cameras.at(1).name, "wideplan");
    EXPECT_THAT(model.cameras[0].fov, FloatNear(90, 1e-3F));
    EXPECT_EQ(model.cameras[1].orthographicHeight, 6);
}

TEST_F(GltfGeometry, FindsItsBuffersAndTakesAnyName) {
    EXPECT_EQ(readModel(write("avatar.vrm", glb()), textures).bounds.max.x, 1);
    write("Mesh Data.bin", binary + "more than is declared");
    json["buffers"][0]["uri"] = "mesh%20data.bin";
    const Model model = readModel(write("a.gltf", "\xEF\xBB\xBF" + json.dump()), textures);
    EXPECT_THAT(model.warnings, IsEmpty());
    ASSERT_EQ(model.files.size(), 1U);
    EXPECT_TRUE(equivalent(model.files[0], folder / "Mesh Data.bin"));
}

TEST_F(GltfGeometry, LeavesVersion1ToAssimp) {
    write("a.bin", binary);
    const auto file = write("a.gltf", R"({"asset":{"version":"1.0"},"scene":"s",
        "scenes":{"s":{"nodes":["n"]}},"nodes":{"n":{"meshes":["m"]}},
        "meshes":{"m":{"primitives":[{"attributes":{"POSITION":"a"},"mode":4}]}},
        "accessors":{"a":{"bufferView":"v","byteOffset":0,"componentType":5126,"count":3,"type":"VEC3"}},
        "bufferViews":{"v":{"buffer":"b","byteOffset":0,"byteLength":36}},
        "buffers":{"b":{"uri":"a.bin","byteLength":36}}})");
    EXPECT_TRUE(isNear(readModel(file, textures).bounds.max, {1, 1, 0}));
}

TEST_F(GltfGeometry, RefusesEachFaultByItsCause) {
    accessor(std::vector<uint8_t>{0, 1, 9}, "SCALAR");
    accessor(Floats{0, 2, 1}, "SCALAR");
    accessor(Floats(9, std::nanf("")), "VEC3");
    attribute("JOINTS_0", std::vector<uint8_t>(12, 1), "VEC4");
    attribute("WEIGHTS_0", Floats(12, 0.25F), "VEC4");
    set("/accessors/6", R"({"componentType":5126,"type":"VEC3","count":30000000})");
    set("/skins", R"([{"joints":[0]}])");
    const auto clip = [](const std::string& sampler) {
        return R"([{"channels":[{"sampler":0,"target":{"node":0,"path":"scale"}}],"samplers":[)" +
               sampler + "]}]";
    };
    const std::string part = "/meshes/0/primitives/0/";
    const std::vector<std::array<std::string, 3>> faults{
        {"/asset/version", R"("3.0")", "glTF 3.0"},
        {"/extensionsRequired", R"(["ACME_mesh_packer"])",
         "requires the extension ACME_mesh_packer"},
        {"/buffers/0/uri", R"("absent.bin")", "absent.bin: no such file"},
        {"/buffers/0/byteLength", "9999", "cut short"},
        {"/bufferViews/0/byteOffset", "9999", "buffer view 0 ends at byte 10035"},
        {"/bufferViews/0/byteStride", "8", "a stride of 8"},
        {"/accessors/0/count", "4", "accessor 0 ends at byte 48"},
        {"/accessors/0/type", R"("VEC2")", "POSITION has elements of 2"},
        {"/accessors/0/sparse",
         R"({"count":3,"indices":{"bufferView":1,"componentType":5121},"values":{"bufferView":0}})",
         "replaces element 9"},
        {part + "indices", "1", "names vertex 9"},
        {part + "indices", "2", "not whole numbers"},
        {part + "mode", "7", "mode 7"},
        {part + "material", "4", "material 4"},
        {part + "attributes/POSITION", "3", "not a finite number"},
        {part + "attributes/POSITION", R"("0")", "attributes.POSITION is not a whole number"},
        {part + "targets", R"([{"POSITION":3}])", "morph target's position"},
        {part + "targets", Json(4097, Json::object()).dump(),
         "morph targets in a mesh or more, but the limit"},
        {"/meshes/0/primitives", R"([{"attributes":{"POSITION":6},"targets":[{},{}]}])",
         "morph targets or more, but the limit"},
        {"/meshes/0/primitives", R"([{"attributes":{"POSITION":6},"mode":5}])",
         "triangles or more, but the limit"},
        {"/nodes/0/extensions/EXT_mesh_gpu_instancing/attributes/SCALE", "6",
         "instances of meshes or more, but the limit"},
        {"/nodes/0/children", "[0]", "cycle"},
        {"/nodes/0/children", "[5]", "node 5"},
        {"/nodes/0/scale", "[1,2]", "scale has 2 numbers"},
        {"/nodes/0/skin", "0", "joint"},
        {"/scene", "3", "scene 3"},
        {"/animations", clip(R"({"input":2,"output":0})"), "back in time"},
        {"/animations", clip(R"({"input":1,"output":3})"), "not a finite number"},
        {"/animations", clip(R"({"input":1,"output":0,"interpolation":"CUBICSPLINE"})"),
         "need 9 values"},
        {"/animations", clip(R"({"input":6,"output":6})"), "keyframes or more, but the limit"},
    };
    const Json whole = json;
    for (const auto& [path, value, cause] : faults) {
        set(path, value);
        EXPECT_THAT([&] { read(); }, refusesWith("a.glb", cause)) << path;
        json = whole;
    }
    EXPECT_THAT([&] { readModel(write("b.glb", glb().substr(0, 99)), textures); },
                refusesWith("b.glb", "cut short"));
    json["skins"][0]["joints"] = std::vector<int>(65537);
    json["nodes"][0]["skin"] = 0;
    EXPECT_THAT([&] { read(); }, refusesWith("joints", "limit"));
}

}  // namespace
}  // namespace midsummer
