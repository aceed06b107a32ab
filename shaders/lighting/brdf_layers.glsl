// The layers on top of the BRDF of lighting/brdf.glsl, as glTF's KHR_materials_sheen and
// KHR_materials_clearcoat describe them. Each takes its own directional albedo away from what lies
// below it (albedo scaling), so that no light is made.

const float COAT_F0 = 0.04;

float coatCosine(Brdf b) { return clamp(abs(dot(b.coatNormal, b.toEye)), 0.01, 1.0); }

void addLayers(inout Brdf b, Layers layers) {
    b.coat = layers.coat;
    b.coatNormal = layers.coatNormal;
    b.coatAlpha = max(square(layers.coatRoughness), MIN_ALPHA);
    b.coatAlbedo = b.coat * dot(lookUpAlbedos(coatCosine(b), layers.coatRoughness).xy, vec2(COAT_F0, 1.0));

    b.sheenRoughness = max(layers.sheenRoughness, MIN_SHEEN_ROUGHNESS);
    float whiteSheen = lookUpAlbedos(b.nDotV, b.sheenRoughness).z;
    b.sheen = layers.sheen * ((1.0 - b.coatAlbedo) / max(whiteSheen, 1.0));
    b.sheenAlbedo = b.sheen * whiteSheen;

    float below = (1.0 - b.coatAlbedo) * (1.0 - maxOf(layers.sheen) * min(whiteSheen, 1.0));
    b.energyCompensation *= below;
    b.specularAlbedo *= below;
    b.transmittance = b.diffuseAlbedo * (below * layers.transmission);
    b.diffuseAlbedo *= below * (1.0 - layers.transmission);
}

// The "Charlie" distribution (Conty Estevez and Kulla 2017), times the visibility of Neubelt and
// Pettineo 2013.
vec3 sheenTimesCosine(Brdf b, vec3 toLight) {
    float nDotL = saturate(dot(b.normal, toLight));
    float nDotH = dot(b.normal, normalize(b.toEye + toLight + EPSILON));
    float inverseAlpha = 1.0 / square(b.sheenRoughness);
    float D = (2.0 + inverseAlpha) * pow(max(1.0 - nDotH * nDotH, EPSILON), 0.5 * inverseAlpha) / (2.0 * PI);
    float V = 0.25 / (nDotL + b.nDotV - nDotL * b.nDotV);
    return b.sheen * (D * V * nDotL);
}

vec3 coatTimesCosine(Brdf b, vec3 toLight, float tanLightRadius) {
    float nDotL = saturate(dot(b.coatNormal, toLight));
    vec3 h = normalize(b.toEye + toLight + EPSILON);
    float alpha = sqrt(saturate(square(b.coatAlpha) + square(0.35 * tanLightRadius)));
    float D = distributionGgx(saturate(dot(b.coatNormal, h)), alpha);
    float V = visibilitySmith(coatCosine(b), nDotL, alpha);
    vec3 F = fresnelSchlick(vec3(COAT_F0), 1.0, saturate(dot(b.toEye, h)));
    return (b.coat * D * V * nDotL) * F;
}

// The coat as a BRDF of its own, for code that takes one specular lobe at a time.
Brdf coatOf(Brdf b) {
    b.nDotV = coatCosine(b);
    b.normal = b.coatNormal;
    b.alpha = b.coatAlpha;
    b.f0 = vec3(COAT_F0);
    b.f90 = 1.0;
    b.energyCompensation = vec3(b.coat);
    b.specularAlbedo = vec3(b.coatAlbedo);
    return b;
}
