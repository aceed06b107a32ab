#include "trace/bsdf.h"

#include <gtest/gtest.h>

#include "base/random.h"
#include "trace/air.h"
#include "trace/sampler.h"

namespace midsummer::trace {
namespace {

struct Named {
    std::string name;
    MaterialFactors material;
};

/// One of each kind. They are white, so none of them absorbs.
std::vector<Named> whiteMaterials(float roughness) {
    std::vector<Named> all;
    const auto add = [&](const char* name) -> MaterialFactors& {
        all.push_back({name, {.baseColor = glm::vec3(1), .roughness = roughness}});
        return all.back().material;
    };
    add("Lambert").specular = 0;
    add("plastic");
    add("metal").metallic = 1;

    MaterialFactors& coated = add("clear coat");
    coated.clearcoat = 1;
    coated.clearcoatRoughness = 0.4F;
    add("sheen").sheen = glm::vec3(1);
    add("sheet").transmission = 0.7F;
    MaterialFactors& solid = add("solid");
    solid.transmission = 1;
    solid.solid = true;
    MaterialFactors& leaf = add("foliage");
    leaf.alphaMode = AlphaMode::Mask;
    leaf.doubleSided = true;
    MaterialFactors& blended = add("blend");
    blended.alphaMode = AlphaMode::Blend;
    blended.opacity = 0.4F;
    MaterialFactors& pane = add("pane");
    pane.alphaMode = AlphaMode::Pane;
    pane.opacity = 0.8F;
    return all;
}

glm::vec3 direction(float z, float azimuth = 0) {
    const float across = std::sqrt(1 - z * z);
    return {across * std::cos(azimuth), across * std::sin(azimuth), z};
}

/// The share of the power that is not absorbed.
float furnace(const Bsdf& bsdf) {
    constexpr int kSamples = 8192;
    double sum = 0;
    for (int index = 0; index < kSamples; ++index) {
        Sampler sampler(1, index);
        const float uLobe = sampler.next2D().x;
        if (const auto sample = bsdf.sample(uLobe, sampler.next2D()))
            sum += sample->weight.g * square(sample->eta);
    }
    return static_cast<float>(sum / kSamples);
}

TEST(Bsdf, EachWhiteMaterialVanishesInAWhiteFurnace) {
    for (const float roughness : {0.0F, 0.3F, 0.6F, 1.0F}) {
        for (const auto& [name, material] : whiteMaterials(roughness)) {
            for (const float cosine : {0.2F, 0.6F, 1.0F}) {
                for (const bool front : {true, false}) {
                    const Bsdf bsdf({.front = front, .material = material}, direction(cosine));
                    EXPECT_NEAR(furnace(bsdf), 1, 0.025)
                        << name << " of roughness " << roughness << " at " << cosine;
                }
            }
        }
    }
}

TEST(Bsdf, SingleScatteringLosesLightOnARoughMetal) {
    const Surface metal{.material = {.baseColor = glm::vec3(1), .metallic = 1, .roughness = 1}};
    // At an alpha of 1, and seen head-on, GGX's albedo has the closed form 1 - ln 2.
    EXPECT_NEAR(furnace(Bsdf(metal, {0, 0, 1}, {.multipleScattering = false})), 1 - std::log(2),
                0.003);
}

/// Pearson's chi-square over equal cells of the sphere, in standard deviations above its mean.
double chiSquare(const auto& draw, const auto& pdf) {
    constexpr int kSide = 12;
    constexpr int kSteps = 12;
    constexpr int kDraws = 20'000;
    Grid<double> counts{glm::ivec2(kSide)};
    Random random(5);
    for (int i = 0; i < kDraws; ++i) {
        const std::optional<glm::vec3> wi = draw(random.between(glm::vec3(0), glm::vec3(1)));
        if (!wi) continue;
        const glm::vec2 place(std::atan2(-wi->y, -wi->x) / (2 * kPi) + 0.5F, wi->z / 2 + 0.5F);
        const glm::ivec2 cell = glm::min(glm::ivec2(place * float{kSide}), kSide - 1);
        ++counts.at(cell.x, cell.y);
    }
    Grid<double> expected{glm::ivec2(kSide)};
    constexpr int kFine = kSide * kSteps;
    for (int y = 0; y < kFine; ++y) {
        for (int x = 0; x < kFine; ++x) {
            const glm::vec2 place = (glm::vec2(x, y) + 0.5F) / float{kFine};
            expected.at(x / kSteps, y / kSteps) +=
                pdf(direction(2 * place.y - 1, 2 * kPi * place.x)) * 4 * kPi * kDraws /
                square(kFine);
        }
    }
    double sum = 0;
    for (size_t i = 0; i < counts.texels.size(); ++i) {
        const double difference = counts.texels[i] - expected.texels[i];
        sum += difference * difference / std::max(expected.texels[i], 5.0);
    }
    const auto cells = static_cast<double>(
        std::ranges::count_if(expected.texels, [](double count) { return count > 0; }));
    return (sum - cells) / std::sqrt(2 * cells);
}

TEST(Bsdf, DirectionsAreDrawnWithTheDensityThatItReports) {
    for (auto [name, material] : whiteMaterials(0.55F)) {
        material.baseColor = glm::vec3(0.3F);
        for (const bool seenDirectly : {false, true}) {
            const Bsdf bsdf({.front = seenDirectly, .material = material}, direction(0.5F),
                            {.seenDirectly = seenDirectly});
            const auto draw = [&](glm::vec3 u) {
                const auto sample = bsdf.sample(u.z, u);
                const bool scattered = sample && sample->event == Event::Scattered;
                return scattered ? std::optional(sample->wi) : std::nullopt;
            };
            EXPECT_LT(chiSquare(draw, [&](glm::vec3 wi) { return bsdf.evaluate(wi).pdf; }), 4)
                << name;
        }
    }
}

TEST(Phase, DirectionsAreDrawnWithItsOwnDensity) {
    const glm::vec3 forward = direction(0.2F, 1);
    for (const float g : {-0.5F, 0.0F, 0.7F}) {
        const auto draw = [&](glm::vec3 u) { return std::optional(Phase{g}.sample(forward, u)); };
        const auto pdfOf = [&](float other) {
            return [=](glm::vec3 wi) { return Phase{other}.evaluate(glm::dot(forward, wi)); };
        };
        EXPECT_LT(chiSquare(draw, pdfOf(g)), 4) << g;
        EXPECT_GT(chiSquare(draw, pdfOf(g + 0.05F)), 4) << "the test tells a wrong density";
    }
}

TEST(Bsdf, GlassObeysSnellAndAtBrewstersAngleReflectsOnePolarisation) {
    const MaterialFactors glass{
        .baseColor = glm::vec3(1), .roughness = 0, .transmission = 1, .solid = true};
    const float angle = std::atan(1.5F);
    const Bsdf bsdf({.material = glass}, direction(std::cos(angle)));
    const BsdfSample refracted = bsdf.sample(0.9F, {0.01F, 0.3F}).value();
    EXPECT_NEAR(-refracted.wi.x * 1.5F, std::sin(angle), 1e-3);
    const float reflected = 0.5F * square((1.5F * 1.5F - 1) / (1.5F * 1.5F + 1));
    EXPECT_NEAR(bsdf.transmitted().r, 1 - reflected, 1e-5);
    const Bsdf inside({.front = false, .material = glass}, direction(std::cos(angle)));
    EXPECT_GT(inside.sample(0.99F, {0.01F, 0.3F}).value().wi.z, 0) << "total internal reflection";
}

TEST(Sampler, SixteenPathsFillEveryGridOfSixteenCells) {
    for (uint32_t stream = 0; stream < 20; ++stream) {
        for (int columns = 1; columns <= 16; columns *= 2) {
            std::array<int, 16> counts{};
            for (uint32_t index = 0; index < 16; ++index) {
                Sampler sampler(stream, index);
                sampler.next2D();
                const glm::ivec2 cell(sampler.next2D() *
                                      glm::vec2(glm::ivec2(columns, 16 / columns)));
                ++counts.at(cell.y * columns + cell.x);
            }
            EXPECT_EQ(std::ranges::count(counts, 1), 16) << stream << " " << columns;
        }
    }
}

}  // namespace
}  // namespace midsummer::trace
