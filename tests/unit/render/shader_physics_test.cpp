// The shaders' own functions, integrated over the sphere on the GPU.

#include <gtest/gtest.h>

#include <numbers>
#include <random>

#include "gl/context.h"
#include "gl/framebuffer.h"
#include "gl/shader_library.h"
#include "render/shader_constants.h"
#include "support/tuned_context.h"
#include "trace/brdf_lut.h"

namespace midsummer {
namespace {

/// The parameter is the side of the llvmpipe switch, which picks the plain or the fast functions.
class ShaderPhysics : public testing::TestWithParam<const char*> {
protected:
    ShaderPhysics() {
        const Grid<glm::vec4>& table = brdfLut();
        brdfLut_.ensure({.format = GL_RGBA32F, .size = table.size});
        brdfLut_.upload(table.texels.data());
        target_.ensure({.format = GL_RGBA32F, .size = {256, 512}});
    }

    /// The phase function's integral, its mean cosine, and the BRDF's albedo, for a white surface
    /// with `material` = (roughness, metallic, n.v, anisotropy).
    glm::dvec3 integrals(glm::vec4 material) {
        gl::Program& program =
            shaders_.useScreen(MIDSUMMER_TEST_DATA "/integrands.frag",
                               {{"MULTIPLE_SCATTERING", true}, {"DUST_BOXES", 0}, {"FOG", false}});
        program.set("uBrdfLut", brdfLut_);
        program.set("uMaterial", material);
        const FloatImage terms = drawnBy(program);
        glm::dvec3 sum(0);
        for (const glm::vec4& term : terms.texels) sum += glm::dvec3(term);
        return sum / static_cast<double>(terms.texels.size());
    }

    FloatImage drawnBy(std::string_view shader) {
        return drawnBy(shaders_.useScreen(shader, {{"MULTIPLE_SCATTERING", false}}));
    }

private:
    FloatImage drawnBy(gl::Program& program) {
        framebuffer_.drawTo(target_);
        shaders_.drawScreen(program);
        FloatImage picture(target_.size());
        target_.bind();
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, picture.texels.data());
        return picture;
    }

    TunedContext context_{GetParam()};
    gl::ShaderLibrary shaders_ = openShaderLibrary();
    gl::Texture brdfLut_{"test"};
    gl::Texture target_{"test"};
    gl::Framebuffer framebuffer_{"test"};
};

TEST_P(ShaderPhysics, ThePhaseFunctionIntegratesToOneWithMeanCosineG) {
    for (const float g : {-0.9F, -0.3F, 0.0F, 0.5F, 0.9F}) {
        const glm::dvec3 sums = integrals({1, 0, 1, g});
        EXPECT_NEAR(sums.x, 1, 1e-3) << g;
        EXPECT_NEAR(sums.y, g, 1e-3) << g;
    }
}

TEST_P(ShaderPhysics, TheMathFunctionsKeepToTheirStatedErrors) {
    const FloatImage picture = drawnBy(MIDSUMMER_TEST_DATA "/math.frag");
    EXPECT_EQ(picture.at(0, 0).r, 1);
    for (int column = 0; column < picture.size.x; ++column) {
        const double x = column / 4.0;
        const glm::dvec4 found = picture.at(column, 0);
        const double encoded = x / 64;
        const double linear =
            encoded < 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4);
        EXPECT_NEAR(picture.at(column, 1).r, linear, 0.002) << x;
        EXPECT_NEAR(picture.at(column, 1).g, std::log2(x + 0.01), 0.05) << x;
        EXPECT_NEAR(found.r, std::exp(-x), 0.00025) << x;
        EXPECT_NEAR(found.g, std::cos(2 * std::numbers::pi * x / 7), 0.00003) << x;
        EXPECT_NEAR(found.b / std::pow(x + 0.01, 1.3), 1, 0.0015) << x;
        EXPECT_NEAR(found.a, 1.055 * std::pow((x + 0.25) / 64, 1 / 2.4) - 0.055, 0.3 / 255) << x;
    }
}

TEST_P(ShaderPhysics, TheSpecularTermIsGgxTimesSmithTimesSchlick) {
    const FloatImage picture = drawnBy(MIDSUMMER_TEST_DATA "/specular.frag");
    const glm::dvec3 toEye(-0.6, 0, 0.8);
    for (int y = 0; y < picture.size.y; y += 17) {
        for (int x = 0; x < picture.size.x; x += 5) {
            const double alpha = 0.05 + y / 600.0;
            const glm::dvec3 toLight(std::sin(x / 90.0 - 1.4), 0, std::cos(x / 90.0 - 1.4));
            const glm::dvec3 h = glm::normalize(toEye + toLight);
            // In the forms with tangents, as Walter et al. 2007 and Heitz 2014 print them.
            const auto tanSquared = [](glm::dvec3 v) { return 1 / (v.z * v.z) - 1; };
            const auto lambda = [&](glm::dvec3 v) {
                return (std::sqrt(1 + alpha * alpha * tanSquared(v)) - 1) / 2;
            };
            const double d =
                alpha * alpha /
                (std::numbers::pi * std::pow(h.z, 4) * std::pow(alpha * alpha + tanSquared(h), 2));
            const double g = 1 / (1 + lambda(toEye) + lambda(toLight));
            const double f = 0.04 + 0.96 * std::pow(1 - glm::dot(toEye, h), 5);
            EXPECT_NEAR(picture.at(x, y).r / (d * g * f / (4 * toEye.z * toLight.z)), 1, 0.005)
                << x << " " << y;
        }
    }
}

TEST_P(ShaderPhysics, AWhiteSurfaceNeitherGainsNorLosesEnergy) {
    std::mt19937 rng(7);
    std::uniform_real_distribution<float> share(0.2F, 1);
    for (int trial = 0; trial < 24; ++trial) {
        const glm::vec4 material{share(rng), trial % 2, share(rng), 0};
        EXPECT_NEAR(integrals(material).z, 1, 0.015)
            << "roughness " << material.x << ", metallic " << material.y << ", n.v " << material.z;
    }
}

INSTANTIATE_TEST_SUITE_P(BothTunings, ShaderPhysics, testing::Values("gpu", "llvmpipe"));

}  // namespace
}  // namespace midsummer
