// Models as other programs export them, and as other systems name their files.

#include <fmt/format.h>

#include "io/model/model_reader.h"
#include "support/sample_files.h"
#include "support/sample_geometry.h"

namespace midsummer {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// A TGA file of one texel: red 10, green 20, blue 30.
constexpr const char* kTexelInBase64 = "AAACAAAAAAAAAAAAAQABABgAHhQK";
const std::string kTriangle = "v 0 0 0\nv 1 0 0\nv 0 2 3\nvt 0.5 0.25\nf 1/1 2/1 3/1\n";

class ForeignModel : public SampleFiles {
protected:
    Model read(const std::string& name, const std::string& text, const ModelImport& options = {}) {
        return readModel(write(name, text), textures, options);
    }

    Model readWithMtl(const std::string& statements) {
        write("a.mtl", "newmtl paint\n" + statements);
        return read("a.obj", "mtllib a.mtl\nusemtl paint\n" + kTriangle);
    }

    /// The triangle (0 0 0) (1 0 0) (0 1 0), with its x and y as uv, bound wholly to joint 0.
    Model readGltf(const std::string& members) {
        const std::vector<float> values{0, 0, 0,  1, 0, 0, 0, 1, 0,           // Positions.
                                        0, 0, 1,  0, 0, 1,                    // Uv.
                                        1, 0, 0,  0, 1, 0, 0, 0, 1, 0, 0, 0,  // Weights.
                                        0, 0, 0,                              // Joints.
                                        1, 0, 0,  0, 0, 1, 0, 0, 0, 0, 1, 0,
                                        0, 0, -1, 1};  // Unbind.
        write("Mesh Data.BIN", {reinterpret_cast<const char*>(values.data()), 4 * values.size()});
        return read("a.gltf", R"({"asset":{"version":"2.0"},"scene":0,"scenes":[{"nodes":[0]}],
            "buffers":[{"uri":"mesh%20data.bin","byteLength":184}],
            "bufferViews":[{"buffer":0,"byteLength":184}],
            "accessors":[{"bufferView":0,"componentType":5126,"count":3,"type":"VEC3"},
              {"bufferView":0,"byteOffset":36,"componentType":5126,"count":3,"type":"VEC2"},
              {"bufferView":0,"byteOffset":60,"componentType":5126,"count":3,"type":"VEC4"},
              {"bufferView":0,"byteOffset":108,"componentType":5121,"count":3,"type":"VEC4"},
              {"bufferView":0,"byteOffset":120,"componentType":5126,"count":1,"type":"MAT4"}],
            "meshes":[{"primitives":[{"material":0,
                "attributes":{"POSITION":0,"TEXCOORD_0":1,"WEIGHTS_0":2,"JOINTS_0":3}}]}],
            "textures":[{"source":0}],"images":[{"uri":"a.png"}],)" +
                                  members + "}");
    }

    static Corners firstTriangle(const Model& model) {
        return trianglesOf(model.meshes.at(0)).at(0);
    }

    FileCache<Image> textures;
};

TEST_F(ForeignModel, FindsTexturesByNamesFromOtherSystems) {
    const std::vector<std::pair<std::string, std::string>> filesAndNames{
        {"maps/old oak.png", R"(.\Maps\Old Oak.PNG)"},
        {"木纹.png", R"(D:\模型\木纹.png)"},
        {"Érable.png", "/home/someone/érable.png"},
        {"cafe\u0301.png", "café.png"},
        {"größe.png",
         "gr\xF6\xDF"
         "e.png"},
        {"maps/deep.png", "deep.png"},
        {"quoted one.png", "-bm 0.5 -s 1 1 \"quoted one.png\""}};
    std::filesystem::create_directory(folder / "maps");
    for (uint8_t shade = 1; const auto& [file, name] : filesAndNames) {
        write(file, png(Image({1, 1}, glm::u8vec4(++shade))));
        const Model model = readWithMtl("map_Kd " + name);
        ASSERT_NE(model.materials.at(0).map(MapSlot::BaseColor).image, nullptr) << file;
        EXPECT_EQ(model.materials[0].map(MapSlot::BaseColor).image->at(0, 0).r, shade) << file;
        EXPECT_EQ(model.files.size(), 2U);
    }
}

TEST_F(ForeignModel, WarnsOfWhatIsMissingAndStandsInForIt) {
    const Model model = readWithMtl("Kd 0 0 0\nKe 1 1 1\nmap_Kd \xC4\xBE.png\nmap_Ke \xCE\xC6.png");
    EXPECT_THAT(model.warnings,
                testing::UnorderedElementsAre(HasSubstr("a.mtl:4"),
                                              testing::ContainsRegex("a.mtl:5.*code page")));
    EXPECT_TRUE(isNear(model.materials.at(0).baseColor, glm::vec3(0.6F)));
    EXPECT_TRUE(isNear(model.materials[0].emissive, glm::vec3(0)));
    EXPECT_THAT(read("b.obj", "mtllib gone.mtl\n" + kTriangle).warnings,
                ElementsAre(HasSubstr("gone.mtl")));
}

TEST_F(ForeignModel, TakesTheUpAxisAndUnitsThatAreAskedFor) {
    const Model model = read("a.obj", kTriangle, {UpAxis::Z, Units::Centimetres});
    EXPECT_TRUE(isNear(firstTriangle(model)[2].position, {0, 0.03F, -0.02F}));
    EXPECT_TRUE(
        isNear(firstTriangle(read("a.obj", kTriangle, {UpAxis::X}))[1].position, {0, 1, 0}));
}

TEST_F(ForeignModel, ReadsAnFbxFileInItsOwnAxesWithItsEmbeddedTexture) {
    const std::string fbx = fmt::format(R"(; FBX 7.4.0 project file
FBXHeaderExtension:  {{
  FBXVersion: 7400
  Creator: "a test"
}}
GlobalSettings:  {{
  Properties70:  {{
    P: "UpAxis", "int", "Integer", "",2
    P: "FrontAxis", "int", "Integer", "",1
    P: "FrontAxisSign", "int", "Integer", "",-1
    P: "UnitScaleFactor", "double", "Number", "",1
  }}
}}
Objects:  {{
  Geometry: 1, "Geometry::", "Mesh" {{
    Vertices: *9 {{
      a: 0,0,0,100,0,0,0,200,300
    }}
    PolygonVertexIndex: *3 {{
      a: 0,1,-3
    }}
    LayerElementMaterial: 0 {{
      MappingInformationType: "AllSame"
      ReferenceInformationType: "IndexToDirect"
      Materials: *1 {{
        a: 0
      }}
    }}
    Layer: 0 {{
      LayerElement:  {{
        Type: "LayerElementMaterial"
        TypedIndex: 0
      }}
    }}
  }}
  Model: 2, "Model::sail", "Mesh" {{
    Version: 232
  }}
  Material: 3, "Material::cloth", "" {{
    ShadingModel: "phong"
  }}
  Texture: 4, "Texture::weave", "" {{
    RelativeFilename: "C:\art\weave.tga"
  }}
  Video: 5, "Video::weave", "Clip" {{
    RelativeFilename: "C:\art\weave.tga"
    Content: "{}"
  }}
}}
Connections:  {{
  C: "OO",2,0
  C: "OO",1,2
  C: "OO",3,2
  C: "OP",4,3, "DiffuseColor"
  C: "OO",5,4
}}
)",
                                        kTexelInBase64);
    const Model model = read("a.fbx", fbx);
    EXPECT_TRUE(isNear(firstTriangle(model)[2].position, {0, 3, -2}));
    ASSERT_NE(model.materials.at(0).map(MapSlot::BaseColor).image, nullptr);
    EXPECT_TRUE(model.materials[0].map(MapSlot::BaseColor).image->at(0, 0) ==
                glm::u8vec4(10, 20, 30, 255));
    const Model overridden = read("a.fbx", fbx, {UpAxis::Y, Units::Metres});
    EXPECT_TRUE(isNear(firstTriangle(overridden)[2].position, {0, 200, 300}));
}

TEST_F(ForeignModel, ReadsColladaInUtf16WithItsOwnAxes) {
    const std::string xml = R"(<?xml version="1.0" encoding="UTF-16"?>
        <COLLADA version="1.4.1"><asset><unit meter="0.01"/><up_axis>Z_UP</up_axis></asset>
        <library_geometries><geometry id="g"><mesh><source id="p">
        <float_array id="a" count="9">0 0 0 100 0 0 0 200 300</float_array><technique_common>
        <accessor source="#a" count="3" stride="3"><param name="X" type="float"/>
        <param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common>
        </source><vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
        <triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles>
        </mesh></geometry></library_geometries><library_visual_scenes><visual_scene id="s">
        <node><instance_geometry url="#g"/></node></visual_scene></library_visual_scenes>
        <scene><instance_visual_scene url="#s"/></scene></COLLADA>)";
    std::string wide = "\xFF\xFE";
    for (const char letter : xml) wide += {letter, 0};
    EXPECT_TRUE(isNear(firstTriangle(read("a.dae", wide))[2].position, {0, 3, -2}));
    EXPECT_TRUE(isNear(firstTriangle(read("a.dae", wide, {UpAxis::Y}))[2].position, {0, 2, 3}));
}

TEST_F(ForeignModel, TakesStlForZUp) {
    const Model model = read("a.STL",
                             "solid a\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 1 0 0\n"
                             "vertex 0 2 3\nendloop\nendfacet\nendsolid a\n");
    EXPECT_TRUE(isNear(firstTriangle(model)[2].position, {0, 3, -2}));
}

TEST_F(ForeignModel, KeepsMillimetresFarFromTheOrigin) {
    const std::string far =
        "v 500000 0 4000000\nv 500000.002 0 4000000\nv 500000 1 4000001\nv 500000 0 4000001\n"
        "f 1 2 3\nf 1 3 4";
    const Corners triangle = firstTriangle(read("a.obj", far, {.recentre = true}));
    EXPECT_TRUE(isNear(triangle[1].position, {0.001F, 0, -0.5F}, 1e-6F));
    EXPECT_EQ(read("a.obj", far).bounds.min.z, 4e6F);
}

TEST_F(ForeignModel, PutsASkinWhereItsJointsRest) {
    // A joint's skinning matrix is its transform times its inverse bind matrix. The transform of
    // the mesh's own node is ignored.
    const Model model =
        readGltf(R"("materials":[{}],"skins":[{"joints":[2],"inverseBindMatrices":4}],
        "nodes":[{"children":[1,2]},{"mesh":0,"skin":0,"translation":[9,9,9]},
                 {"name":"joint","translation":[0,5,0],"scale":[2,2,2]}])");
    EXPECT_TRUE(isNear(firstTriangle(model)[1].position, {2, 5, -2}));
}

TEST_F(ForeignModel, AppliesTextureTransformsAsKhronosDefinesThem) {
    write("a.png", png(Image({1, 1})));
    const Model model = readGltf(R"("nodes":[{"mesh":0}],"extensionsUsed":["KHR_texture_transform"],
        "materials":[{"pbrMetallicRoughness":{"baseColorTexture":{"index":0,"extensions":
        {"KHR_texture_transform":{"offset":[0.1,0.2],"rotation":0.5,"scale":[2,3]}}}}}])");
    const auto mappedUv = [](const Model& mapped, size_t corner) {
        return mapped.materials.at(0).map(MapSlot::BaseColor).mapping.transform *
               glm::vec3(firstTriangle(mapped).at(corner).uv, 1);
    };
    const glm::vec3 offset(0.1F, 0.2F, 1);
    const float cosine = std::cos(0.5F);
    const float sine = std::sin(0.5F);
    EXPECT_TRUE(isNear(mappedUv(model, 0), offset));
    EXPECT_TRUE(isNear(mappedUv(model, 1), offset + 2.0F * glm::vec3(cosine, -sine, 0)));
    EXPECT_TRUE(isNear(mappedUv(model, 2), offset + 3.0F * glm::vec3(sine, cosine, 0)));
    EXPECT_TRUE(isNear(mappedUv(readWithMtl("map_Kd -s 2 2 -o 0 0.25 a.png"), 0), {1, 0.25F, 1}));
}

TEST_F(ForeignModel, ShowsBothSidesOfAllButAClosedShell) {
    const std::string corners = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n";
    const auto isDoubleSided = [&](const std::string& faces) {
        return read("a.obj", corners + faces).materials.at(0).doubleSided;
    };
    EXPECT_FALSE(isDoubleSided("f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n"));
    EXPECT_TRUE(isDoubleSided("f 1 3 2\nf 1 2 4\nf 2 3 4\n"));
    EXPECT_TRUE(isDoubleSided("f 1 2 3\nf 1 4 2\nf 1 3 4\nf 2 4 3\n"));
    const Model against = read("a.obj", corners + "vn 0 0 1\nf 1//1 3//1 2//1\n");
    EXPECT_GT(areaOf(firstTriangle(against)).z, 0);
}

TEST_F(ForeignModel, DecodesVertexColoursFromSrgb) {
    const std::string ply =
        "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\n"
        "property float z\nproperty uchar red\nproperty uchar green\nproperty uchar blue\n"
        "element face 1\nproperty list uchar int vertex_indices\nend_header\n"
        "0 0 0 9 9 9\n1 0 0 255 188 0\n0 1 0 9 9 9\n3 0 1 2\n";
    for (const Model& model :
         {read("a.ply", ply), read("a.obj", "v 0 0 0\nv 1 0 0 255 188 0\nv 0 1 0\nf 1 2 3")}) {
        const glm::vec3 albedo = firstTriangle(model)[1].color * model.materials.at(0).baseColor;
        EXPECT_TRUE(isNear(albedo, {1, 0.5029F, 0}));
    }
    EXPECT_THAT([&] { read("a.ply", ply.substr(0, ply.size() - 8)); }, refusesWith("cut short"));
}

TEST_F(ForeignModel, SplitsAnObjByObjectGroupMaterialAndAttributes) {
    const Model model =
        read("a.obj",
             "f 1 2 3\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nvt 0 0\nf -4 -3 -1\n"
             "o one\ng empty\ng two\nf 1 2 3\nusemtl red\nf 1 2 3\nf 1/1 2/1 3/1\n");
    std::vector<std::pair<size_t, size_t>> trianglesAndMaterial;
    for (const Mesh& mesh : model.meshes) {
        trianglesAndMaterial.emplace_back(trianglesOf(mesh).size(), mesh.material);
    }
    using testing::Pair;
    EXPECT_THAT(trianglesAndMaterial, ElementsAre(Pair(2, 0), Pair(1, 0), Pair(1, 1), Pair(1, 1)));
}

TEST_F(ForeignModel, MakesSenseOfPhongMaps) {
    Image ramp({4, 1});
    for (int x = 0; x < 4; ++x) ramp.at(x, 0) = {80 * x, 80 * x, 80 * x, 255};
    write("ramp.png", png(ramp));
    write("normals.png", png(Image({1, 1}, {140, 128, 250, 255})));
    const Material cut = readWithMtl("Ks 0\nNs 400\nmap_d ramp.png\nbump ramp.png").materials.at(0);
    EXPECT_GT(cut.roughness, 0.8F);
    ASSERT_TRUE(cut.alphaMode == AlphaMode::Mask && cut.map(MapSlot::BaseColor).image &&
                cut.map(MapSlot::Normal).image);
    EXPECT_EQ(cut.map(MapSlot::BaseColor).image->at(2, 0).a, 160);
    EXPECT_LT(cut.map(MapSlot::Normal).image->at(1, 0).r,
              100);  // It rises to the right, so it faces left.
    EXPECT_EQ(
        readWithMtl("map_Bump normals.png").materials.at(0).map(MapSlot::Normal).image->at(0, 0).r,
        140);
}

TEST_F(ForeignModel, RefusesNodesNestedPastTheLimit) {
    std::string nodes;
    for (int child = 1; child <= 1001; ++child)
        nodes += fmt::format(R"({{"children":[{}]}},)", child);
    EXPECT_THAT([&] { readGltf(R"("materials":[{}],"nodes":[)" + nodes + R"({"mesh":0}])"); },
                refusesWith("a.gltf", "nested too deeply"));
}

}  // namespace
}  // namespace midsummer
