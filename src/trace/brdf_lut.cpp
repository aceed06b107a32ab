#include "trace/brdf_lut.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>
#include <glm/gtc/constants.hpp>

namespace midsummer {
namespace {

constexpr int kSamples = 377;  // A Fibonacci number, which closes the golden spiral evenly.

/// Integrates one texel. Sampling the distribution of visible normals (VNDF; Dupuy and Benyoub
/// 2023) leaves a weight of G2 / G1.
glm::vec2 integrate(float nDotV, float alpha, const std::vector<glm::vec2>& circle) {
    const auto smith = [alpha](float cosine) {
        return std::sqrt(glm::mix(cosine * cosine, 1.0F, alpha * alpha));
    };
    const glm::vec3 eye(std::sqrt(1 - nDotV * nDotV), 0, nDotV);
    const glm::vec3 stretch(alpha, alpha, 1);
    const glm::vec3 stretched = glm::normalize(eye * stretch);
    glm::vec2 sum(0);
    for (int i = 0; i < kSamples; ++i) {
        const float z = 1 - (static_cast<float>(i) + 0.5F) / kSamples * (1 + stretched.z);
        const glm::vec3 halfway =
            glm::normalize((glm::vec3(circle[i] * std::sqrt(1 - z * z), z) + stretched) * stretch);
        const float nDotL = glm::reflect(-eye, halfway).z;
        if (nDotL <= 0) continue;
        const float weight =
            nDotL * (nDotV + smith(nDotV)) / (nDotL * smith(nDotV) + nDotV * smith(nDotL));
        const float oneMinusCosine = 1 - glm::dot(eye, halfway);
        const float schlick =
            oneMinusCosine * oneMinusCosine * oneMinusCosine * oneMinusCosine * oneMinusCosine;
        sum += weight * glm::vec2(1 - schlick, schlick);
    }
    return sum / static_cast<float>(kSamples);
}

/// The fibres lie nearly flat, so the directions are spread evenly in height and not by the cosine.
float integrateSheen(float nDotV, float roughness, const std::vector<glm::vec2>& circle) {
    const glm::vec3 eye(std::sqrt(1 - nDotV * nDotV), 0, nDotV);
    float sum = 0;
    for (int i = 0; i < kSamples; ++i) {
        const float z = (static_cast<float>(i) + 0.5F) / kSamples;
        const glm::vec3 light(circle[i] * std::sqrt(1 - z * z), z);
        sum += sheenBrdf(nDotV, z, glm::normalize(eye + light).z, roughness) * z;
    }
    return sum * glm::two_pi<float>() / kSamples;
}

Grid<glm::vec4> computeBrdfLut() {
    std::vector<glm::vec2> circle;
    for (int i = 0; i < kSamples; ++i) {
        const double angle = glm::two_pi<double>() * glm::golden_ratio<double>() * i;
        circle.emplace_back(std::cos(angle), std::sin(angle));
    }
    Grid<glm::vec4> table(kBrdfLutSize);
    tbb::parallel_for(0, kBrdfLutSize.y, [&](int y) {
        for (int x = 0; x < kBrdfLutSize.x; ++x) {
            const glm::vec2 uv = glm::vec2(x, y) / glm::vec2(table.size - 1);
            const float nDotV = std::max(uv.x * uv.x, 0.01F);
            table.at(x, y) = {integrate(nDotV, std::max(uv.y * uv.y, 0.002F), circle),
                              integrateSheen(nDotV, std::max(uv.y, kMinSheenRoughness), circle), 0};
        }
    });
    return table;
}

}  // namespace

float sheenBrdf(float nDotV, float nDotL, float nDotH, float roughness) {
    const float inverseAlpha = 1 / (roughness * roughness);
    const float distribution = (2 + inverseAlpha) / glm::two_pi<float>() *
                               std::pow(std::max(1 - nDotH * nDotH, 0.0F), inverseAlpha / 2);
    return distribution / (4 * (nDotL + nDotV - nDotL * nDotV));
}

const Grid<glm::vec4>& brdfLut() {
    // Isolated, or this thread could take up a task that waits for the table.
    static const Grid<glm::vec4> kTable = tbb::this_task_arena::isolate(computeBrdfLut);
    return kTable;
}

}  // namespace midsummer
