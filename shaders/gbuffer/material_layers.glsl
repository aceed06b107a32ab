// The part of a mesh's material that glTF's KHR_materials extensions describe.
#include "common/layers.glsl"
#include "gbuffer/material.glsl"

uniform vec4 uDielectric;  // The f0 that the IOR and the specular colour give, and the IOR.
uniform vec3 uCoat;        // Its weight and its roughness; and the material's transmission.
uniform vec4 uSheen;       // Its colour and its roughness.
uniform vec4 uVolume;      // Absorption for each metre, and the thickness in the model's units.

uniform sampler2D uSpecularMap, uSpecularColorMap, uCoatMap, uCoatRoughnessMap, uCoatNormalMap, uSheenMap,
                  uSheenRoughnessMap, uTransmissionMap, uThicknessMap;
uniform mat3 uSpecularTransform, uSpecularColorTransform, uCoatTransform, uCoatRoughnessTransform,
             uCoatNormalTransform, uSheenTransform, uSheenRoughnessTransform, uTransmissionTransform,
             uThicknessTransform;

Layers materialLayers(Surface s) {
    Layers layers = Layers(uDielectric.rgb, uCoat.x, shadingNormal(), uCoat.y, uSheen.rgb, uSheen.a, uCoat.z,
                           uDielectric.a);
#ifdef SPECULAR_COLOR_MAP
    layers.f0 *= srgbToLinear(sampleAt(uSpecularColorMap, MAP_UV(SPECULAR_COLOR_MAP, uSpecularColorTransform)).rgb);
#endif
    layers.f0 = min(layers.f0, 1.0) * (2.0 * s.specular);
#ifdef SPECULAR_MAP
    layers.f0 *= sampleAt(uSpecularMap, MAP_UV(SPECULAR_MAP, uSpecularTransform)).r;
#endif
#ifdef COAT_MAP
    layers.coat *= sampleAt(uCoatMap, MAP_UV(COAT_MAP, uCoatTransform)).r;
#endif
#ifdef COAT_ROUGHNESS_MAP
    layers.coatRoughness *= sampleAt(uCoatRoughnessMap, MAP_UV(COAT_ROUGHNESS_MAP, uCoatRoughnessTransform)).r;
#endif
#if defined(COAT_NORMAL_MAP) && NORMAL_MAPS
    vec2 uv = MAP_UV(COAT_NORMAL_MAP, uCoatNormalTransform);
    layers.coatNormal = normalize(mappedNormal(layers.coatNormal, sampleAt(uCoatNormalMap, uv).xy, uMapStrengths.z, uv));
#endif
#ifdef SHEEN_MAP
    layers.sheen *= srgbToLinear(sampleAt(uSheenMap, MAP_UV(SHEEN_MAP, uSheenTransform)).rgb);
#endif
#ifdef SHEEN_ROUGHNESS_MAP
    layers.sheenRoughness *= sampleAt(uSheenRoughnessMap, MAP_UV(SHEEN_ROUGHNESS_MAP, uSheenRoughnessTransform)).r;
#endif
#ifdef TRANSMISSION_MAP
    layers.transmission *= sampleAt(uTransmissionMap, MAP_UV(TRANSMISSION_MAP, uTransmissionTransform)).r;
#endif
    return layers;
}

// A solid's thickness here as its author gives it, in the model's units; 0 if unknown.
float materialThickness() {
#ifdef THICKNESS_MAP
    return uVolume.a * max(sampleAt(uThicknessMap, MAP_UV(THICKNESS_MAP, uThicknessTransform)).r, 1e-3);
#else
    return uVolume.a;
#endif
}
