// Telling formats by their content, and 3MF, which is told by the files in its archive.

#include <fmt/format.h>
#include <zlib.h>

#include <bit>

#include "io/model/model_reader.h"
#include "support/sample_files.h"
#include "support/sample_geometry.h"

namespace midsummer {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string number(uint64_t value, int bytes) {
    std::string text;
    for (int byte = 0; byte < bytes; ++byte) text += static_cast<char>(value >> 8 * byte);
    return text;
}

/// An archive with no compression, after PKWARE's APPNOTE, section 4.3.
std::string zip(const std::vector<std::pair<std::string, std::string>>& files,
                size_t claimedBytes = 0) {
    std::string body;
    std::string directory;
    for (const auto& [name, data] : files) {
        const auto sum = crc32(0, reinterpret_cast<const Bytef*>(data.data()), data.size());
        const std::string fields =
            number(20, 2) + number(0, 8) + number(sum, 4) + number(data.size(), 4) +
            number(std::max(data.size(), claimedBytes), 4) + number(name.size(), 4);
        directory.append("PK\1\2" + number(20, 2)).append(fields).append(10, '\0');
        directory.append(number(body.size(), 4)).append(name);
        body.append("PK\3\4").append(fields).append(name).append(data);
    }
    return body + directory + "PK\5\6" + number(0, 4) + number(files.size(), 2) +
           number(files.size(), 2) + number(directory.size(), 4) + number(body.size(), 4) +
           number(0, 2);
}

/// The triangle (0 0 0) (1 0 0) (0 2 3).
std::string object(const std::string& attributes, const std::string& properties = "") {
    return fmt::format(R"(<object {}><mesh><vertices><vertex x="0" y="0" z="0"/>
        <vertex x="1" y="0" z="0"/><vertex x="0" y="2" z="3"/></vertices>
        <triangles><triangle v1="0" v2="1" v3="2" {}/></triangles></mesh></object>)",
                       attributes, properties);
}

std::string part(const std::string& resources, const std::string& unit = "meter",
                 const std::string& item = "") {
    return fmt::format(
        R"(<model unit="{}"><resources>{}</resources><build><item objectid="1" {}/></build></model>)",
        unit, resources, item);
}

std::string binaryStl(const std::string& title) {
    std::string file = title + std::string(80 - title.size(), ' ') + number(1, 4);
    for (const int value : {0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 2, 3}) {
        file += number(std::bit_cast<uint32_t>(static_cast<float>(value)), 4);
    }
    return file + number(0, 2);
}

class ModelFormats : public SampleFiles {
protected:
    Model read(const std::string& name, const std::string& bytes) {
        return readModel(write(name, bytes), textures, {}, {}, Trust::Whole);
    }
    Model readPart(const std::string& xml) {
        return read("a.3mf", zip({{"3D/3dmodel.model", xml}}));
    }
    static Corners triangleOf(const Model& model) { return trianglesOf(model.meshes.at(0)).at(0); }

    FileCache<Image> textures;
};

TEST_F(ModelFormats, TheContentDecidesWhateverTheName) {
    const std::vector<std::string> files{
        "\xEF\xBB\xBF# A comment.\r\no a\r\nv 0 0 0\r\nv 1 0 0\r\nv 0 3 -2\r\nf 1 2 3\r\n",
        std::string("ply\nformat ascii 1.0\nelement vertex 3\nproperty int x\nproperty int "
                    "y\nproperty int z\n"
                    "element face 1\nproperty list int int vertex_index\nend_header\n0 0 0 1 0 0 0 "
                    "3 -2 3 0 1 "
                    "2"),
        "OFF\n3 1 0\n0 0 0\n1 0 0\n0 3 -2\n3 0 1 2\n",
        std::string(
            "SOLID A\nFACET NORMAL 0 0 0\nOUTER LOOP\nVERTEX 0 0 0\nVERTEX 1 0 0\nVERTEX 0 2 3\n"
            "ENDLOOP\nENDFACET\nENDSOLID A\n"),
        binaryStl("solid facet"),
        zip({{"3D/3dmodel.model", part(object(R"(id="1")"))}})};
    for (const std::string& file : files) {
        for (const char* name : {"a", "a.txt", "a.obj", "a.ply", "a.stl", "a.glb", "a.max"}) {
            EXPECT_TRUE(isNear(triangleOf(read(name, file))[2].position, {0, 3, -2}))
                << name << ": " << file.substr(0, 5);
        }
    }
}

TEST_F(ModelFormats, AMisnamedColladaFileFindsItsSpecularMap) {
    write("gloss.png", png(Image({1, 1}, {90, 90, 90, 255})));
    const Model model = read("a.txt", R"(<COLLADA version="1.4.1">
        <library_images><image id="i"><init_from>gloss.png</init_from></image></library_images>
        <library_effects><effect id="e"><profile_COMMON><technique sid="t"><phong><specular>
        <texture texture="i" texcoord="uv"/></specular></phong></technique></profile_COMMON>
        </effect></library_effects><library_materials><material id="m"><instance_effect url="#e"/>
        </material></library_materials><library_geometries><geometry id="g"><mesh><source id="p">
        <float_array id="a" count="9">0 0 0 1 0 0 0 2 3</float_array><technique_common>
        <accessor source="#a" count="3" stride="3"><param name="X" type="float"/>
        <param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common>
        </source><vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
        <triangles count="1" material="m"><input semantic="VERTEX" source="#v" offset="0"/>
        <p>0 1 2</p></triangles></mesh></geometry></library_geometries><library_visual_scenes>
        <visual_scene id="s"><node><instance_geometry url="#g"/></node></visual_scene>
        </library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>)");
    ASSERT_TRUE(model.materials.at(0).has(MapSlot::Specular));
    EXPECT_EQ(model.materials[0].map(MapSlot::Specular).image->at(0, 0).r, 90);
}

TEST_F(ModelFormats, BinaryStlMayBePaddedButNotCutShort) {
    const std::string file = binaryStl("solid part");
    EXPECT_TRUE(isNear(triangleOf(read("a.stl", file + "\r\n"))[2].position, {0, 3, -2}));
    EXPECT_THAT([&] { read("a.stl", file.substr(0, 120)); }, refusesWith("cut short"));
}

TEST_F(ModelFormats, NamesWhatItDoesNotRead) {
    const std::vector<std::array<std::string, 3>> cases{
        {"a.obj", "#usda 1.0\n", "USD"},
        {"a.glb", zip({{"scene.usdc", "PXR-USDC"}}), "USDZ"},
        {"a.obj", zip({{"a.obj", "v 0 0 0"}}), "unpack"},
        {"a.fbx", "version https://git-lfs.github.com/spec/v1\n", "git lfs pull"},
        {"a.obj", "\n\n<!DOCTYPE html>\n<html>", "HTML"},
        {"a.stl", "ISO-10303-21;\nHEADER;", "STEP"},
        {"a.ply", "\xFF\xD8\xFF\xE0", "JPEG"},
        {"a.blend", "\x28\xB5\x2F\xFD packed", "Blender"},
        {"a.blend", "BLENDER-v306REND", "Blender"},
        {"a.sldprt", "no signature", "CAD"},
        {"a.txt", "newmtl a\nKd 1 1 1\n", "MTL"}};
    for (const auto& entry : cases) {
        EXPECT_THAT([&] { read(entry[0], entry[1]); }, refusesWith(entry[0], entry[2], "not read"));
    }
}

TEST_F(ModelFormats, ThreeMfHasItsOwnUnitWithZUp) {
    for (const auto& [unit, metres] : {std::pair{"micron", 1e-6F},
                                       {"millimeter", 1e-3F},
                                       {"centimeter", 0.01F},
                                       {"inch", 0.0254F},
                                       {"foot", 12 * 0.0254F},
                                       {"meter", 1.0F}}) {
        const Model model = readPart(part(object(R"(id="1")"), unit));
        EXPECT_TRUE(isNear(triangleOf(model)[2].position / metres, {0, 3, -2})) << unit;
    }
}

TEST_F(ModelFormats, ThreeMfPlacesComponentsFromOtherParts) {
    // The component turns a quarter about Z, and then the item doubles X and moves along it.
    const std::string root = part(R"(<object id="1"><components><component objectid="1"
        p:path="/3D/Objects/A.model" transform="0 1 0 -1 0 0 0 0 1 0 0 0"/></components></object>)",
                                  "meter", R"(transform="2 0 0 0 1 0 0 0 1 10 0 0")");
    const Model model = read(
        "a.3mf", zip({{"_rels/.rels", R"(<Relationship Target="/root.model" Type="x/3dmodel"/>)"},
                      {"root.model", root},
                      {"3D/Objects/A.model", part(object(R"(id="1")"))}}));
    EXPECT_TRUE(isNear(triangleOf(model)[2].position, {6, 3, 0}));
}

TEST_F(ModelFormats, ThreeMfHasMaterialsColoursAndTextures) {
    const std::string groups = R"(
        <basematerials id="2"><base name="a" displaycolor="#000000"/>
          <base name="amber" displaycolor="#FFBC00FF"/></basematerials>
        <m:colorgroup id="3"><m:color color="#FF0000"/><m:color color="#0000ff"/></m:colorgroup>
        <m:texture2d id="4" path="/3D/a.png" tilestyleu="mirror"/>
        <m:texture2dgroup id="5" texid="4"><m:tex2coord u="0.5" v="0.25"/></m:texture2dgroup>)";
    const auto readWith = [&](const std::string& properties) {
        const std::string xml = part(groups + object(R"(id="1" pid="2" pindex="1")", properties));
        return read("a.3mf", zip({{"3D/3dmodel.model", xml},
                                  {"3D/a.png", png(Image({1, 1}, {7, 0, 0, 255}))}}));
    };
    const Material amber = readWith("").materials.at(0);
    EXPECT_EQ(amber.name, "amber");
    EXPECT_TRUE(isNear(amber.baseColor, {1, 0.5029F, 0}));
    const Corners painted = triangleOf(readWith(R"(pid="3" p1="0" p2="1" p3="0")"));
    EXPECT_TRUE(isNear(painted[0].color, {1, 0, 0}) && isNear(painted[1].color, {0, 0, 1}));
    const Model textured = readWith(R"(pid="5" p1="0")");
    const TextureMap& map = textured.materials.at(0).map(MapSlot::BaseColor);
    ASSERT_TRUE(map.image && map.mapping.wrap[0] == Wrap::Mirror);
    EXPECT_EQ(map.image->at(0, 0).r, 7);
    EXPECT_EQ(triangleOf(textured)[2].uv, glm::vec2(0.5F, 0.75F));
    EXPECT_THAT(readWith(R"(pid="3" p1="2")").warnings, ElementsAre(HasSubstr("does not define")));
}

TEST_F(ModelFormats, ThreeMfLeavesOutASlicersModifiers) {
    const std::string xml = part(object(R"(id="1")", R"(/><triangle v1="0" v2="2" v3="1")"));
    const Model model =
        read("a.3mf", zip({{"3D/3dmodel.model", xml},
                           {"Metadata/Slic3r_PE_model.config", R"(<object id="1"><volume firstid="1"
                       lastid="1"><metadata key="volume_type" value="SupportBlocker"/></volume></object>)"}}));
    EXPECT_EQ(trianglesOf(model.meshes.at(0)).size(), 1U);
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("modifiers")));
}

TEST_F(ModelFormats, ThreeMfIsRefusedWithTheTrueCause) {
    const std::string xml = part(object(R"(id="1")"));
    const std::string whole = zip({{"3D/3dmodel.model", xml}});
    EXPECT_THAT([&] { read("a.3mf", whole.substr(0, 200)); }, refusesWith("a.3mf", "cut short"));
    EXPECT_THAT(
        [&] {
            read("a.3mf", zip({{"3D/3dmodel.model", xml}}, 1 << 30));
        },
        refusesWith("1024 MB", "limit"));
    EXPECT_THAT([&] { readPart(xml.substr(0, 99)); }, refusesWith("3dmodel.model:", "XML"));
    EXPECT_THAT([&] { readPart("<!DOCTYPE a [<!ENTITY b 'c'>]>" + xml); }, refusesWith("DTD"));
    EXPECT_THAT([&] { readPart(part(object(R"(id="1")"), "cubit")); }, refusesWith("cubit"));
    EXPECT_THAT([&] { readPart(part(object(R"(id="2")"))); }, refusesWith("object 1"));
    EXPECT_THAT([&] { readPart(part(R"(<object id="1"><component objectid="1"/></object>)")); },
                refusesWith("holds itself"));
}

}  // namespace
}  // namespace midsummer
