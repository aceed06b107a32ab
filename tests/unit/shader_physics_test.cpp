// The shaders' own functions, integrated over the sphere on the GPU.

#include <gtest/gtest.h>

#include <random>

#include "base/data_folder.h"
#include "gl/context.h"
#include "gl/framebuffer.h"
#include "gl/shader_library.h"
#include "render/lighting/specular_albedo.h"

namespace midsummer {
namespace {

class ShaderPhysics : public testing::Test {
protected:
    ShaderPhysics() {
        const Grid<glm::vec2> table = specularAlbedoTable();
        specularAlbedo_.ensure({.format = GL_RG32F, .size = table.size});
        specularAlbedo_.upload(table.texels.data());
        target_.ensure({.format = GL_RGBA32F, .size = {256, 512}});
    }

    /// The phase function's integral, its mean cosine, and the BRDF's albedo, for a white surface
    /// with `material` = (roughness, metallic, n.v, anisotropy).
    glm::dvec3 integrals(glm::vec4 material) {
        gl::Program& program =
            shaders_.useScreen(MIDSUMMER_TEST_DATA "/integrands.frag",
                               {{"MULTIPLE_SCATTERING", true}, {"DUST_BOXES", 0}, {"FOG", false}});
        program.set("uSpecularAlbedo", specularAlbedo_);
        program.set("uMaterial", material);
        const FloatImage terms = drawnBy(program);
        glm::dvec3 sum(0);
        for (const glm::vec4& term : terms.texels) sum += glm::dvec3(term);
        return sum / static_cast<double>(terms.texels.size());
    }

    FloatImage drawnBy(std::string_view shader) { return drawnBy(shaders_.useScreen(shader)); }

private:
    FloatImage drawnBy(gl::Program& program) {
        framebuffer_.drawTo(target_);
        shaders_.drawScreen(program);
        FloatImage picture(target_.size());
        target_.bind();
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, picture.texels.data());
        return picture;
    }

    gl::HeadlessContext context_;
    gl::ShaderLibrary shaders_{dataFolder() / "shaders"};
    gl::Texture specularAlbedo_;
    gl::Texture target_;
    gl::Framebuffer framebuffer_;
};

TEST_F(ShaderPhysics, ThePhaseFunctionIntegratesToOneWithMeanCosineG) {
    for (const float g : {-0.9F, -0.3F, 0.0F, 0.5F, 0.9F}) {
        const glm::dvec3 sums = integrals({1, 0, 1, g});
        EXPECT_NEAR(sums.x, 1, 1e-3) << g;
        EXPECT_NEAR(sums.y, g, 1e-3) << g;
    }
}

TEST_F(ShaderPhysics, DecayFollowsTheExponential) {
    const FloatImage row = drawnBy(MIDSUMMER_TEST_DATA "/decay.frag");
    EXPECT_EQ(row.at(0, 0).r, 1);
    for (int x = 0; x < row.size.x; ++x)
        EXPECT_NEAR(row.at(x, 0).r, std::exp(-0.25 * x), 0.00025) << x;
}

TEST_F(ShaderPhysics, AWhiteSurfaceNeitherGainsNorLosesEnergy) {
    std::mt19937 dice(7);
    std::uniform_real_distribution<float> share(0.2F, 1);
    for (int trial = 0; trial < 24; ++trial) {
        const glm::vec4 material{share(dice), trial % 2, share(dice), 0};
        EXPECT_NEAR(integrals(material).z, 1, 0.015)
            << "roughness " << material.x << ", metallic " << material.y << ", n.v " << material.z;
    }
}

}  // namespace
}  // namespace midsummer
