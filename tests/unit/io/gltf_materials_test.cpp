#include "support/sample_geometry.h"
#include "support/sample_gltf.h"

namespace midsummer {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using enum MapSlot;

class GltfMaterials : public SampleGltf {
protected:
    GltfMaterials() {
        attribute("TEXCOORD_0", Floats{0, 0, 1, 0, 0, 1}, "VEC2");
        primitive()["material"] = 0;
        texture(Image({1, 1}, glm::u8vec4(255)));
    }

    void texture(const Image& image) {
        add("textures", {{"source", add("images", {{"bufferView", view(png(image))}})}});
    }

    /// Each @ in the JSON stands for "KHR_materials_".
    Model readWith(std::string material) {
        for (size_t at = material.find('@'); at != std::string::npos; at = material.find('@'))
            material.replace(at, 1, "KHR_materials_");
        set("/materials/0", material);
        return read();
    }
    Material material(const std::string& text) { return readWith(text).materials.at(0); }

    const std::string everything = R"({"emissiveFactor":[1,0.5,0],"emissiveTexture":{"index":0},
        "normalTexture":{"index":0,"scale":2},"occlusionTexture":{"index":0,"strength":0.5},
        "pbrMetallicRoughness":{"baseColorTexture":{"index":0},"metallicRoughnessTexture":{"index":0}},
        "extensions":{"@emissive_strength":{"emissiveStrength":8},"@ior":{"ior":1.33},
        "@specular":{"specularFactor":0.5,"specularColorFactor":[2,1,0],"specularTexture":{"index":0},"specularColorTexture":{"index":0}},
        "@clearcoat":{"clearcoatFactor":0.7,"clearcoatRoughnessFactor":0.2,"clearcoatTexture":{"index":0},
            "clearcoatRoughnessTexture":{"index":0},"clearcoatNormalTexture":{"index":0,"scale":3}},
        "@sheen":{"sheenColorFactor":[0,1,0],"sheenRoughnessFactor":0.3,"sheenColorTexture":{"index":0},"sheenRoughnessTexture":{"index":0}},
        "@transmission":{"transmissionFactor":0.9,"transmissionTexture":{"index":0}},
        "@volume":{"thicknessFactor":0.5,"thicknessTexture":{"index":0},"attenuationDistance":2,"attenuationColor":[1,0.5,0.25]}}})";
};

TEST_F(GltfMaterials, ReadsEachExtensionsFactorsAndChannels) {
    const Model model = readWith(everything);
    EXPECT_THAT(model.warnings, IsEmpty());
    const Material& all = model.materials.at(0);
    EXPECT_TRUE(isNear(all.emissive, {8, 4, 0}));
    EXPECT_TRUE(isNear({all.normalScale, all.occlusionStrength, all.ior}, {2, 0.5F, 1.33F}));
    EXPECT_TRUE(isNear(2 * all.specular * all.specularColor, {1, 0.5F, 0}));
    EXPECT_TRUE(
        isNear({all.clearcoat, all.clearcoatRoughness, all.clearcoatNormalScale}, {0.7F, 0.2F, 3}));
    EXPECT_TRUE(isNear({all.sheen.g, all.sheenRoughness, all.transmission}, {1, 0.3F, 0.9F}));
    EXPECT_TRUE(all.solid && isNear(glm::exp(-2.0F * all.absorption), {1, 0.5F, 0.25F}));
    std::string channels;
    for (const TextureMap& map : all.maps) channels += map.image ? "rgba"[map.channel] : '-';
    EXPECT_EQ(channels, "rrrrgbarrgrrarg");
    EXPECT_GT(material(R"({"extensions":{"@ior":{"ior":0}}})").ior, 100);
    EXPECT_TRUE(material(R"({"extensions":{"@unlit":{}}})").unlit);
}

TEST_F(GltfMaterials, NeverGlowsShinesOrClearsForWantOfAMap) {
    for (const char* texture :
         {R"({"extensions":{"KHR_texture_basisu":{"source":0}}})", R"({"source":1})"}) {
        set("/images/1", R"({"uri":"absent.png"})");
        set("/textures/0", texture);
        const Model model = readWith(everything);
        const Material& all = model.materials.at(0);
        EXPECT_TRUE(all.emissive == glm::vec3(0) && all.sheen == glm::vec3(0));
        EXPECT_TRUE(isNear({all.metallic, all.transmission, all.clearcoat}, {0, 0, 0}));
        EXPECT_THAT(model.warnings, ElementsAre(testing::AnyOf(HasSubstr("KTX2 cannot be read"),
                                                               HasSubstr("absent.png"))));
    }
    EXPECT_EQ(
        material(
            R"({"extensions":{"@pbrSpecularGlossiness":{"specularGlossinessTexture":{"index":0}}}})")
            .metallic,
        0);
}

TEST_F(GltfMaterials, UsesAFallbackImageAndWarnsOnceOfAllThatAreMissing) {
    set("/textures",
        R"([{"source":0,"extensions":{"KHR_texture_basisu":{"source":1}}},{"source":2},{"source":3}])");
    for (const char* name : {"a.ktx2", "b.png", "c.png"}) add("images", {{"uri", name}});
    const Model model = readWith(
        R"({"emissiveTexture":{"index":0},"normalTexture":{"index":1},"occlusionTexture":{"index":2}})");
    EXPECT_TRUE(model.materials.at(0).has(Emissive));
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("b.png, c.png: no such file")));
}

TEST_F(GltfMaterials, GivesEachMapItsSamplerTransformAndCoordinates) {
    attribute("TEXCOORD_2", Floats(6, 2), "VEC2");
    attribute("TEXCOORD_3", Floats(6, 3), "VEC2");
    set("/samplers", R"([{"magFilter":9728,"wrapS":33071,"wrapT":33648}])");
    set("/textures/1", R"({"source":0,"sampler":0})");
    const Model model =
        readWith(R"({"pbrMetallicRoughness":{"baseColorTexture":{"index":0,"texCoord":2}},
        "emissiveTexture":{"index":1,"extensions":{"KHR_texture_transform":
            {"texCoord":3,"offset":[0,1],"rotation":1.5707963,"scale":[0.5,0.25]}}},"occlusionTexture":{"index":0}})");
    const Material& mapped = model.materials.at(0);
    EXPECT_TRUE(mapped.map(BaseColor).mapping == UvMapping{});
    const UvMapping& glow = mapped.map(Emissive).mapping;
    EXPECT_TRUE(glow.uvSet == 1 && glow.nearest && glow.wrap[0] == Wrap::Clamp &&
                glow.wrap[1] == Wrap::Mirror);
    // A quarter turn about the image's lower left corner sends u upwards, and v to the right.
    EXPECT_TRUE(isNear(glow.transform * glm::vec3(1), {0.25F, 0.5F, 1}));
    const Mesh& mesh = model.meshes.at(0);
    EXPECT_EQ(mesh.vertices.at(0).uv.x, 2);
    EXPECT_EQ(mesh.extras.at(mesh.vertices[0].source).secondUv.x, 3);
    EXPECT_FALSE(mapped.has(Occlusion));
    EXPECT_THAT(model.warnings, ElementsAre(AllOf(HasSubstr("TEXCOORD_0"), HasSubstr("only two"))));
}

TEST_F(GltfMaterials, KeepsOnlyTheAttributesThatAreUsed) {
    attribute("NORMAL", Floats{0, 0, 1, 0, 0, 1, 0, 0, 1}, "VEC3");
    attribute("TANGENT", Floats{0, 1, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1}, "VEC4");
    attribute("TEXCOORD_1", Floats(6, 1), "VEC2");
    attribute("COLOR_0", std::vector<uint8_t>(12, 51), "VEC4", true);
    EXPECT_THAT(readWith("{}").meshes.at(0).extras, IsEmpty());
    EXPECT_FLOAT_EQ(readWith(R"({"alphaMode":"MASK"})").meshes.at(0).extras.at(0).alpha, 0.2F);
    EXPECT_TRUE(readWith(R"({"normalTexture":{"index":0}})").meshes.at(0).extras.at(0).tangent ==
                glm::vec4(0, 1, 0, -1));
}

TEST_F(GltfMaterials, ScalesThicknessByEachNode) {
    set("/nodes", R"([{"mesh":0},{"mesh":0,"scale":[3,3,3]},{"mesh":0,"translation":[5,0,0]}])");
    set("/scenes/0/nodes", "[0,1,2]");
    const Model model = readWith(
        R"({"name":"glass","extensions":{"@transmission":{"transmissionFactor":1},"@volume":{"thicknessFactor":0.5}}})");
    ASSERT_EQ(model.materials.size(), 2U);
    for (const Mesh& mesh : model.meshes) {
        EXPECT_EQ(model.materials[mesh.material].name, "glass");
        EXPECT_FLOAT_EQ(model.materials[mesh.material].thickness, 0.5F * mesh.bounds.max.y);
    }
}

TEST_F(GltfMaterials, OffersVariants) {
    set("/materials", R"([{"name":"plain"},{"name":"red"}])");
    set("/extensions/KHR_materials_variants/variants", R"([{"name":"summer"},{"name":"autumn"}])");
    set("/meshes/0/primitives/0/extensions/KHR_materials_variants/mappings",
        R"([{"material":1,"variants":[1]}])");
    EXPECT_THAT(read().variants, ElementsAre("summer", "autumn"));
    EXPECT_EQ(read({.variant = "summer"}).materials.at(0).name, "plain");
    EXPECT_EQ(read({.variant = "autumn"}).materials.at(0).name, "red");
}

TEST_F(GltfMaterials, TakesOnlyAnEvenSmoothNonMetalForAPane) {
    texture(Image({1, 1}, glm::u8vec4(99)));
    const auto modeWith = [&](const std::string& members) {
        return material(
                   R"({"alphaMode":"BLEND","pbrMetallicRoughness":{"baseColorFactor":[1,1,1,0.1],)" +
                   members + "}}")
            .alphaMode;
    };
    const std::string smooth = R"("metallicFactor":0,"roughnessFactor":0.2)";
    EXPECT_EQ(modeWith(smooth + R"(,"baseColorTexture":{"index":0})"), AlphaMode::Pane);
    EXPECT_EQ(modeWith(smooth + R"(,"baseColorTexture":{"index":1})"), AlphaMode::Blend);
    EXPECT_EQ(modeWith(R"("metallicFactor":0)"), AlphaMode::Blend);
    EXPECT_EQ(modeWith(R"("roughnessFactor":0)"), AlphaMode::Blend);
    attribute("COLOR_0", Floats(12, 0.5F), "VEC4");
    EXPECT_EQ(modeWith(smooth), AlphaMode::Blend);
    EXPECT_THAT(
        readWith(R"({"name":"veil","alphaMode":"BLEND","occlusionTexture":{"index":0}})").warnings,
        ElementsAre(AllOf(HasSubstr("a.glb"), HasSubstr("occlusion"), HasSubstr("veil"))));
}

TEST_F(GltfMaterials, ConvertsSpecularGlossinessTexelByTexel) {
    // Brass on the left, and red plastic on the right; 56 is 4% in sRGB.
    Image diffuse({2, 1}, {0, 0, 0, 255});
    Image specular({2, 1}, {240, 200, 100, 204});
    diffuse.at(1, 0) = {200, 30, 30, 128};
    specular.at(1, 0) = {56, 56, 56, 51};
    texture(diffuse);
    texture(specular);
    const Material both = material(
        R"({"extensions":{"@pbrSpecularGlossiness":{"diffuseTexture":{"index":1},"specularGlossinessTexture":{"index":2}}}})");
    const auto at = [&](MapSlot slot, int x) {
        return both.map(slot).image->at(x, 0)[both.map(slot).channel];
    };
    EXPECT_TRUE(isNear(glm::vec4(both.map(BaseColor).image->at(0, 0)), {240, 200, 100}, 2));
    EXPECT_TRUE(isNear(glm::vec4(both.map(BaseColor).image->at(1, 0)), {200, 30, 30}, 2));
    EXPECT_EQ(both.map(BaseColor).image->at(1, 0).a, 128);
    EXPECT_THAT((std::array{at(Metallic, 0), at(Metallic, 1), at(Roughness, 0), at(Roughness, 1)}),
                ElementsAre(255, 0, 51, 204));
    EXPECT_TRUE(isNear({both.metallic, both.roughness, both.specular}, {1, 1, 0.5F}));

    // Half a metal of base colour 0.6 reflects 0.32, and scatters 0.288: 0.42353 of the rest.
    const Material half =
        material(R"({"extensions":{"@pbrSpecularGlossiness":{"glossinessFactor":0.75,
        "diffuseFactor":[0.42353,0.42353,0.42353,1],"specularFactor":[0.32,0.32,0.32]}}})");
    EXPECT_TRUE(
        isNear({half.baseColor.r, half.metallic, half.roughness}, {0.6F, 0.5F, 0.25F}, 1e-3F));
}

TEST_F(GltfMaterials, NamesTheUnsupportedExtensionsInOneWarning) {
    set("/extensionsUsed",
        R"(["KHR_materials_iridescence","KHR_xmp_json_ld","KHR_materials_sheen"])");
    set("/extensionsRequired", R"(["KHR_materials_iridescence"])");
    EXPECT_THAT(readWith(R"({"extensions":{"@anisotropy":{}}})").warnings,
                ElementsAre(testing::EndsWith(
                    "extensions KHR_materials_anisotropy, KHR_materials_iridescence")));
}

}  // namespace
}  // namespace midsummer
