// The light of a rectangle on a surface, in closed form. The integral of a cosine over a spherical
// polygon is a sum over its edges (Lambert 1760), which gives the diffuse lobe exactly.
//
// The specular lobe uses the same sum. Stretched by 1 / alpha, the visible normals of GGX become a
// cosine lobe round the stretched view direction (Heitz 2018). So each point of the rectangle's
// outline is turned into the microfacet normal that reflects it to the eye, and stretched. The sum
// over that outline is the share of the lobe that meets the rectangle. This is the idea of linearly
// transformed cosines (LTC; Heitz et al. 2016), with an exact transform in place of a fitted table.
#include "lighting/brdf.glsl"
#include "lighting/lights.glsl"

// The angle between two unit vectors, times the normal of their plane.
vec3 edgeIntegral(vec3 a, vec3 b) {
    vec3 normal = cross(a, b);
    float sine = length(normal);
    return normal * (atan(sine, dot(a, b)) / max(sine, 1e-20));
}

// The part of a rectangle above a surface's horizon, in a frame whose z is the surface's normal.
// Four edges are the rectangle's own, and the fifth runs along the horizon. Any may have no length.
struct Outline {
    vec3 from[5];
    vec3 to[5];
};

Outline outlineAboveHorizon(vec3 centre, vec3 halfWidth, vec3 halfHeight) {
    vec3 corners[5] = vec3[](centre - halfWidth - halfHeight, centre + halfWidth - halfHeight,
                             centre + halfWidth + halfHeight, centre - halfWidth + halfHeight,
                             centre - halfWidth - halfHeight);
    const vec3 NOWHERE = vec3(0.0, 0.0, 1.0);
    Outline outline;
    outline.from[4] = outline.to[4] = NOWHERE;
    for (int i = 0; i < 4; ++i) {
        vec3 a = corners[i], b = corners[i + 1];
        bool crosses = (a.z < 0.0) != (b.z < 0.0);
        vec3 crossing = crosses ? mix(a, b, a.z / (a.z - b.z)) : NOWHERE;
        outline.from[i] = a.z < 0.0 ? crossing : a;
        outline.to[i] = b.z < 0.0 ? crossing : b;
        outline.from[4] = crosses && b.z < 0.0 ? crossing : outline.from[4];
        outline.to[4] = crosses && a.z < 0.0 ? crossing : outline.to[4];
    }
    return outline;
}

// The irradiance vector for a radiance of 1. Its z is the irradiance.
vec3 vectorIrradiance(Outline outline) {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 5; ++i) sum += edgeIntegral(normalize(outline.from[i]), normalize(outline.to[i]));
    return sum * (sum.z < 0.0 ? -0.5 : 0.5);
}

vec3 stretchedNormal(vec3 toLight, vec3 toEye, float alpha) {
    return normalize((normalize(toLight) + toEye) * vec3(1.0, 1.0, alpha));
}

// The specular lobe's reflectance of the outline, which is given in the lobe's frame.
vec3 specularReflectance(Brdf b, Outline outline, vec3 toEye) {
    vec3 mirrored = vec3(-toEye.xy, toEye.z);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 5; ++i) {
        // A straight edge becomes a curve. It is followed in six steps, which are shortest where it
        // passes the mirror direction.
        vec3 start = outline.from[i], edge = outline.to[i] - start;
        vec3 across = edge - mirrored * dot(edge, mirrored);
        float nearest = saturate(-dot(start, across) / (dot(across, across) + 1e-20));
        vec3 last = stretchedNormal(start, toEye, b.alpha);
        for (int k = -2; k <= 3; ++k) {
            float t = mix(nearest, k < 0 ? 0.0 : 1.0, float(k * k) / 9.0);
            vec3 next = stretchedNormal(start + edge * t, toEye, b.alpha);
            sum += edgeIntegral(last, next);
            last = next;
        }
    }
    vec3 stretchedEye = normalize(toEye * vec3(b.alpha, b.alpha, 1.0));
    float share = min(abs(dot(sum, stretchedEye)) / (PI * (1.0 + stretchedEye.z)), 1.0);

    // Fresnel's term and the shadowing vary slowly, and are taken at the mean of those normals.
    vec3 h = normalize(sum * sign(dot(sum, stretchedEye)) * vec3(b.alpha, b.alpha, 1.0) + vec3(0.0, 0.0, 1e-12));
    float nDotL = max(reflect(-toEye, h).z, 0.01);
    float maskingRoot = sqrt(mix(square(b.nDotV), 1.0, square(b.alpha)));
    float shadowing = 2.0 * nDotL * (b.nDotV + maskingRoot) * visibilitySmith(b.nDotV, nDotL, b.alpha);  // G2 / G1.
    return fresnelSchlick(b.f0, b.f90, saturate(dot(toEye, h))) * b.energyCompensation * (share * shadowing);
}

Outline outlineIn(mat3 frame, Light light, vec3 position) {
    return outlineAboveHorizon((light.position - position) * frame, light.halfWidth * frame, light.halfHeight * frame);
}

vec3 eyeIn(mat3 frame, Brdf b) { return normalize(vec3((b.toEye * frame).xy, b.nDotV)); }

// The radiance that the surface sends to the eye, before shadows.
vec3 rectLightRadiance(Light light, Brdf b, vec3 position) {
    if (dot(position - light.position, light.direction) <= 0.0) return vec3(0.0);
    mat3 frame = orthonormalBasis(b.normal);
    Outline outline = outlineIn(frame, light, position);
    vec3 irradiance = vectorIrradiance(outline);
    vec3 reflectance = b.diffuseAlbedo * (irradiance.z / PI) + specularReflectance(b, outline, eyeIn(frame, b));
    if (b.diffuseTransmission > 0.0) {
        float behind = vectorIrradiance(outlineIn(-frame, light, position)).z;
        reflectance += b.diffuseAlbedo * (b.diffuseTransmission * behind / PI);
    }
#ifdef LAYERED
    reflectance += sheenTimesCosine(b, frame * normalize(irradiance + 1e-12)) * length(irradiance);
    if (b.coat > 0.0) {
        Brdf coat = coatOf(b);
        frame = orthonormalBasis(coat.normal);
        reflectance += specularReflectance(coat, outlineIn(frame, light, position), eyeIn(frame, coat));
    }
#endif
    float area = 4.0 * length(light.halfWidth) * length(light.halfHeight);
    return light.intensity * reflectance / area;
}
