#pragma once

// The GGX microfacet model, as in shaders/lighting/brdf.glsl. `wo` points to the viewer, `wi` to
// the light, and `wm` is a microfacet's normal.

#include <optional>

#include "trace/sampling.h"

namespace midsummer::trace {

/// Keeps the highlight of a mirror within the range of floats.
constexpr float kMinAlpha = 0.002F;

struct Ggx {
    glm::vec3 normal{0, 0, 1};
    float alpha = 1;  ///< The roughness squared.

    /// D, the distribution of normals (Walter et al. 2007).
    float distribution(glm::vec3 wm) const {
        const float sineSquared = lengthSquared(glm::cross(normal, wm));
        return square(alpha / (square(glm::dot(normal, wm) * alpha) + sineSquared)) * kInversePi;
    }

    /// V: Smith's height-correlated masking and shadowing, over 4 cosO cosI (Heitz 2014).
    float visibility(float cosO, float cosI) const {
        return 0.5F / (cosI * smith(cosO) + cosO * smith(cosI));
    }

    /// The pdf of a reflection about `sampleNormal`, divided by D.
    float pdfOverD(float cosO) const { return 0.5F / (cosO + smith(cosO)); }

    /// The share of the microfacets seen from one direction that the other sees too: G2 / G1.
    float unshadowed(float cosO, float cosI) const {
        return visibility(cosO, cosI) * cosI / pdfOverD(cosO);
    }

    /// Samples the normals that are visible from `wo` (Dupuy and Benyoub 2023).
    glm::vec3 sampleNormal(glm::vec3 wo, glm::vec2 u) const {
        const glm::mat3 basis = basisAround(normal);
        const glm::vec3 stretch(alpha, alpha, 1);
        const glm::vec3 view = glm::normalize((wo * basis) * stretch);
        return basis * normalizedOr((sampleCone(1 + view.z, u) + view) * stretch, {0, 0, 1});
    }

    float smith(float cosine) const {
        return std::sqrt(square(alpha) + (1 - square(alpha)) * square(cosine));
    }
};

/// Schlick 1994.
inline glm::vec3 fresnelSchlick(glm::vec3 f0, float f90, float cosine) {
    const float m = 1 - cosine;
    return f0 + (f90 - f0) * (square(square(m)) * m);
}

/// Fresnel's equations for unpolarised light. `eta` is the index of refraction of the far side over
/// that of the near side.
inline float fresnelDielectric(float cosine, float eta) {
    const float cosineSquared = 1 - (1 - square(cosine)) / square(eta);
    if (cosineSquared <= 0) return 1;
    const float beyond = std::sqrt(cosineSquared);
    return 0.5F * (square((eta * cosine - beyond) / (eta * cosine + beyond)) +
                   square((cosine - eta * beyond) / (cosine + eta * beyond)));
}

inline glm::vec3 reflect(glm::vec3 wo, glm::vec3 wm) {
    return wm * (2 * glm::dot(wo, wm)) - wo;
}

/// Snell's law. There must be no total internal reflection.
inline glm::vec3 refract(glm::vec3 wo, glm::vec3 wm, float eta) {
    const float cosine = glm::dot(wo, wm);
    const float beyond = std::sqrt(std::max(1 - (1 - square(cosine)) / square(eta), 0.0F));
    return glm::normalize(wm * (cosine / eta - beyond) - wo / eta);
}

/// The texel of trace/brdf_lut.h, interpolated as the GPU does.
glm::vec3 lookUpBrdf(float cosO, float roughness);

/// The share of the light that a rough interface reflects or refracts at its first microfacet.
/// Dividing by it restores the rest (Turquin 2019).
float dielectricAlbedo(float cosO, float roughness, float eta);

}  // namespace midsummer::trace
