// The bidirectional reflectance distribution function (BRDF) of physically based rendering (PBR).
// The specular lobe is the microfacet model of Cook and Torrance 1982: the GGX distribution D,
// times Smith's visibility V, times Schlick's Fresnel term F. What it does not reflect goes to a
// Lambertian diffuse lobe. `brdfOf` prepares a surface once, and `brdfTimesCosine` evaluates it for
// each light. With LAYERED, a sheen and a clear coat may lie on top, and the diffuse lobe may give
// way to transmission.
#include "common/layers.glsl"

uniform sampler2D uBrdfLut;  // The split-sum lookup table (LUT): see src/trace/brdf_lut.h.

// Keeps the highlight of a mirror within the range of floats.
const float MIN_ALPHA = 0.002;

// D: the GGX distribution of microfacet normals (Walter et al. 2007). Alpha is roughness squared.
float distributionGgx(float nDotH, float alpha) {
    return square(alpha / (square(nDotH * alpha) + max(1.0 - nDotH * nDotH, 0.0))) * (1.0 / PI);
}

// V: Smith's height-correlated masking and shadowing G, divided by 4 n.l n.v (Heitz 2014).
float visibilitySmith(float nDotV, float nDotL, float alpha) {
    float a2 = alpha * alpha;
    return 0.5 / (nDotL * sqrt(mix(nDotV * nDotV, 1.0, a2)) +
                  nDotV * sqrt(mix(nDotL * nDotL, 1.0, a2)) + EPSILON);
}

// F: the Fresnel reflectance, from f0 at normal incidence to f90 at grazing angles (Schlick 1994).
vec3 fresnelSchlick(vec3 f0, float f90, float cosine) {
    float m = 1.0 - cosine;
    return mix(f0, vec3(f90), square(m * m) * m);
}

// A surface as seen from one direction.
struct Brdf {
    vec3 normal;
    vec3 toEye;
    float nDotV;
    float alpha;
    vec3 f0;
    float f90;
    // Restores the light that scatters between microfacets more than once.
    vec3 energyCompensation;
    vec3 specularAlbedo;        // The fraction of uniform light that the specular lobe reflects.
    vec3 diffuseAlbedo;         // The same for the diffuse lobe.
    float diffuseTransmission;  // The fraction of the diffuse lobe that also shows on the back.
#ifdef LAYERED
    vec3 transmittance;  // The fraction of the light from behind that passes straight through.
    vec3 sheen;
    float sheenRoughness;
    vec3 sheenAlbedo;
    float coat;
    vec3 coatNormal;
    float coatAlpha;
    float coatAlbedo;
#endif
};

vec3 lookUpAlbedos(float nDotV, float roughness) {
    vec2 uv = (vec2(sqrt(nDotV), roughness) * vec2(BRDF_LUT_SIZE - 1) + 0.5) * (1.0 / vec2(BRDF_LUT_SIZE));
    return textureLod(uBrdfLut, uv, 0.0).rgb;
}

#ifdef LAYERED
#include "lighting/brdf_layers.glsl"
#endif

Brdf brdfOf(Surface s, Layers layers, vec3 toEye) {
    Brdf b;
    b.normal = s.normal;
    b.toEye = toEye;
    b.nDotV = clamp(abs(dot(s.normal, toEye)), 0.01, 1.0);
    b.alpha = max(s.roughness * s.roughness, MIN_ALPHA);
    b.f0 = mix(layers.f0, s.albedo, s.metallic);
    // No real material has an f0 under 2%, so a lower one is taken to fade out the whole lobe.
    b.f90 = max(saturate(50.0 * maxOf(b.f0)), s.metallic) * (s.translucent ? 0.15 : 1.0);

    // The split sum (Karis 2013): the lobe's directional albedo is f0 * dfg.x + f90 * dfg.y.
    vec2 dfg = lookUpAlbedos(b.nDotV, s.roughness).xy;
#if MULTIPLE_SCATTERING
    // Single scattering loses energy on rough surfaces. This scales it back up (Turquin 2019).
    b.energyCompensation = 1.0 + b.f0 * (1.0 / (dfg.x + dfg.y) - 1.0);
#else
    b.energyCompensation = vec3(1.0);
#endif
    b.specularAlbedo = (b.f0 * dfg.x + b.f90 * dfg.y) * b.energyCompensation;
    b.diffuseAlbedo = s.albedo * (1.0 - s.metallic) * (1.0 - b.specularAlbedo);
    b.diffuseTransmission = s.translucent ? 0.6 : 0.0;
#ifdef LAYERED
    addLayers(b, layers);
#endif
    return b;
}

Brdf brdfOf(Surface s, vec3 toEye) { return brdfOf(s, plainLayers(s), toEye); }

// Tuned for llvmpipe, `specularBrdf` calls neither `distributionGgx` nor `visibilitySmith`.
#if LLVMPIPE
#include "llvmpipe/fast_brdf.glsl"
#else
// The specular BRDF, D V F.
vec3 specularBrdf(Brdf b, vec3 toLight, float nDotL, float alphaSquared) {
    float alpha = sqrt(alphaSquared);
    vec3 halfVector = b.toEye + toLight;
    vec3 h = halfVector * inversesqrt(dot(halfVector, halfVector) + 1e-12);
    float D = distributionGgx(saturate(dot(b.normal, h)), alpha);
    float V = visibilitySmith(b.nDotV, nDotL, alpha);
    vec3 F = fresnelSchlick(b.f0, b.f90, saturate(dot(b.toEye, h)));
    return (D * V) * F;
}
#endif

// The BRDF times n.l, which is the outgoing radiance for a light whose irradiance is 1 head-on.
// `tanLightRadius` is the tangent of the light's angular radius.
vec3 brdfTimesCosine(Brdf b, vec3 toLight, float tanLightRadius) {
    float cosine = dot(b.normal, toLight);
    float nDotL = saturate(cosine);
    // An area light is approximated by a wider lobe. The two widths add as variances do.
    float alphaSquared = saturate(square(b.alpha) + square(0.35 * tanLightRadius));
    vec3 diffuse = b.diffuseAlbedo * ((nDotL + b.diffuseTransmission * saturate(-cosine)) * (1.0 / PI));
#ifdef LAYERED
    diffuse += sheenTimesCosine(b, toLight) + coatTimesCosine(b, toLight, tanLightRadius);
#endif
    return diffuse + specularBrdf(b, toLight, nDotL, alphaSquared) * b.energyCompensation * nDotL;
}
