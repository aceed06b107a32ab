#include <fmt/format.h>

#include <numbers>

#include "io/model/model_reader.h"
#include "support/sample_files.h"
#include "support/sample_geometry.h"

namespace midsummer {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const std::string kTriangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0.5 0.25\nf 1/1 2/1 3/1\n";

class Wavefront : public SampleFiles {
protected:
    Model readObj(const std::string& text) {
        FileCache<Image> textures;
        return readModel(write("a.obj", text), textures, {}, {}, Trust::Whole);
    }
    Model read(const std::string& statements, const std::string& geometry = kTriangle,
               const std::string& comment = "") {
        write("a.mtl", comment + "\nnewmtl paint\n" + statements);
        return readObj("mtllib a.mtl\nusemtl paint\n" + geometry);
    }
    void writeTexel(const std::string& name, glm::u8vec4 texel) {
        write(name, png(Image({1, 1}, texel)));
    }

    /// A square of `cells` by `cells` quads that shows the whole map, bent by `angle` radians.
    static std::string sheet(int cells, float angle = 0.01F) {
        std::string text;
        for (int y = 0; y <= cells; ++y) {
            for (int x = 0; x <= cells; ++x) {
                const glm::vec2 uv = glm::vec2(x, y) / static_cast<float>(cells);
                text += fmt::format("v {} {} {}\nvt {} {}\n", std::sin(angle * uv.x) / angle, uv.y,
                                    std::cos(angle * uv.x) / angle, uv.x, uv.y);
                if (x == 0 || y == 0) continue;
                text += fmt::format("f {0}/{0} {1}/{1} -1/-1 -2/-2\n", -cells - 3, -cells - 2);
            }
        }
        return text;
    }

    /// Writes a.png, which is green where `isSolid(uv)`, and `hidden` with no alpha elsewhere.
    void writeMap(const std::function<bool(glm::vec2)>& isSolid,
                  glm::u8vec3 hidden = {40, 90, 20}) {
        Image image({96, 96}, {hidden, 0});
        for (int y = 0; y < 96; ++y) {
            for (int x = 0; x < 96; ++x) {
                if (isSolid((glm::vec2(x, y) + 0.5F) / 96.0F)) image.at(x, y) = {40, 90, 20, 255};
            }
        }
        write("a.png", png(image));
    }

    bool isCutOut(const std::string& geometry, const std::string& more = "") {
        const Model model = read("map_Kd a.png\n" + more, geometry);
        const bool cut = model.materials.at(0).alphaMode == AlphaMode::Mask;
        EXPECT_EQ(model.warnings.empty(), cut);
        return cut;
    }
};

TEST_F(Wavefront, TakesOptionsOnEitherSideOfAName) {
    writeTexel("old -s 2.png", {128, 128, 255, 255});
    for (const char* statement : {"bump -bm 0.5 -clamp on -s 1 1 1 old -s 2.png",
                                  "bump old -s 2.png -s 1 1 1 -bm 0.5 -clamp on",
                                  "norm -clamp on \"old -s 2.png\" -bm 0.5  # Rough."}) {
        const Material material = read(statement).materials.at(0);
        EXPECT_TRUE(material.has(MapSlot::Normal)) << statement;
        EXPECT_EQ(material.normalScale, 0.5F);
        EXPECT_TRUE(material.map(MapSlot::Normal).mapping.wrap[1] == Wrap::Clamp);
    }
}

TEST_F(Wavefront, ReadsTheChannelThatIsNamed) {
    writeTexel("a.png", {10, 20, 230, 255});
    const Material material =
        read("map_Pr a.png -imfchan g\nmap_d -imfchan b a.png").materials.at(0);
    EXPECT_EQ(material.map(MapSlot::Roughness).channel, 1);
    EXPECT_EQ(material.map(MapSlot::BaseColor).image->at(0, 0).a, 230);
}

TEST_F(Wavefront, ConvertsSpecularAndExponentMaps) {
    writeTexel("gold.png", {100, 50, 0, 255});
    writeTexel("fifth.png", {51, 51, 51, 255});
    const std::string statements = "Ks 0 0 0\nNs 150\nmap_Ks gold.png\nmap_Ns fifth.png";
    const Material material = read(statements).materials.at(0);
    const auto valueOf = [](const Material& source, MapSlot slot) {
        return source.map(slot).image->at(0, 0)[source.map(slot).channel] / 255.0;
    };
    EXPECT_NEAR(material.specular * valueOf(material, MapSlot::Specular), 100 / 255.0, 1e-6);
    EXPECT_NEAR(valueOf(material, MapSlot::SpecularColor), 1, 1e-6);
    // The exponent is 30, and (2 / 32)^(1/4) is one half.
    EXPECT_NEAR(material.roughness * valueOf(material, MapSlot::Roughness), 0.5, 0.003);
    const Material blender = read(statements, kTriangle, "# Blender 4.2 MTL File").materials.at(0);
    EXPECT_NEAR(blender.roughness * valueOf(blender, MapSlot::Roughness), 0.2, 1e-6);
}

TEST_F(Wavefront, ReadsTheLayersOfThePbrExtension) {
    const Material material = read("Ps 0.25\nPc 0.5\nPcr 0.125").materials.at(0);
    EXPECT_TRUE(isNear({material.sheen.g, material.clearcoat, material.clearcoatRoughness},
                       {0.25F, 0.5F, 0.125F}));
}

TEST_F(Wavefront, MakesGlassOnlyOfWhatAsksToRefract) {
    const Material glass = read("illum 7\nNi 1.33\nTf 0.5 1 0.5\nKd 0 0 0").materials.at(0);
    EXPECT_TRUE(glass.solid && glass.transmission == 1 && glass.ior == 1.33F);
    EXPECT_TRUE(isNear(glass.baseColor, {0.5F, 1, 0.5F}));
    for (const char* ordinary : {"illum 4\nNi 1\nTf 1 1 1\nKd 0 0 0", "illum 4\nNi 1.5\nTf 1 1 1",
                                 "illum 9\nNi 1.45\nd 0.5", "illum 2\nNi 1.5\nTf 1 1 1\nNi"}) {
        EXPECT_EQ(read(ordinary).materials.at(0).transmission, 0) << ordinary;
    }
}

TEST_F(Wavefront, WarnsOnceOfEachKindOfMapThatIsNotUsed) {
    writeTexel("a.png", glm::u8vec4(255));
    EXPECT_THAT(read("map_Ka a.png\nmap_Kd a.png").warnings, IsEmpty());
    EXPECT_THAT(read("disp d.png\nmap_Ka k.png\nnewmtl other\ndisp e.png").warnings,
                ElementsAre(AllOf(HasSubstr("disp"), HasSubstr("d.png")), HasSubstr("k.png")));
}

TEST_F(Wavefront, ReadsLinesAndPoints) {
    const Model model = readObj("v 0 0 0\nv 1 0 0\nv 0 1 0\nl 1 2 3 1\np 1 2\nl 1 3\n");
    ASSERT_EQ(model.meshes.size(), 2U);
    EXPECT_TRUE(model.meshes[0].primitive == Primitive::Lines);
    EXPECT_EQ(model.meshes[0].indices.size(), 8U);
    EXPECT_TRUE(model.meshes[1].primitive == Primitive::Points);
    EXPECT_EQ(model.meshes[1].indices.size(), 2U);
    EXPECT_TRUE(readObj("v 0 0 0 1 0 0\nv 1 1 1 0 1 0\n").materials.at(0).unlit);
}

TEST_F(Wavefront, LeavesUncolouredVerticesWhiteOnAScaleOf255) {
    const Model model = readObj("v 0 0 0\nv 1 0 0 255 0 0\nv 0 1 0\nf 1 2 3");
    EXPECT_TRUE(isNear(trianglesOf(model.meshes.at(0)).at(0)[0].color, glm::vec3(1)));
}

TEST_F(Wavefront, CutsOutLeavesAndFencesHoweverFinelyTheyAreDivided) {
    writeMap([](glm::vec2 uv) { return glm::length((uv - 0.5F) * glm::vec2(2, 1)) < 0.45F; });
    for (const int cells : {1, 2, 3, 4, 8, 20}) EXPECT_TRUE(isCutOut(sheet(cells, 1))) << cells;
    writeMap([](glm::vec2 uv) {
        return glm::any(glm::lessThan(glm::fract(5.0F * uv), glm::vec2(0.2F)));
    });
    for (const int cells : {1, 4, 12}) EXPECT_TRUE(isCutOut(sheet(cells))) << cells;
    writeMap([](glm::vec2 uv) { return uv.x > 0.5F; }, glm::u8vec3(0));
    EXPECT_TRUE(isCutOut(sheet(8)));
}

TEST_F(Wavefront, IgnoresAlphaThatWouldEraseManyWholeTriangles) {
    writeMap([](glm::vec2 uv) { return uv.x > 0.5F; });
    for (const int cells : {2, 7, 8, 30}) EXPECT_FALSE(isCutOut(sheet(cells))) << cells;
    EXPECT_TRUE(isCutOut(sheet(8), "map_d a.png"));
    const Model model = read("map_Kd a.png", sheet(8));
    EXPECT_THAT(model.warnings,
                ElementsAre(AllOf(HasSubstr("a.png"), HasSubstr("material.alpha"))));
    EXPECT_EQ(model.materials.at(0).map(MapSlot::BaseColor).image->at(0, 0).a, 0);
    // On a limb, a patch like a leaf is no outline.
    writeMap([](glm::vec2 uv) { return glm::length(uv - 0.5F) < 0.3F; });
    EXPECT_FALSE(isCutOut(sheet(12, 1.9F * std::numbers::pi_v<float>)));
}

}  // namespace
}  // namespace midsummer
