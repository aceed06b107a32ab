// Refraction through a solid, at both of its faces (after Wyman 2005). The body is known only as
// the camera sees it: the space between its front faces and its nearest back faces. A ray is
// marched through that space to where it leaves, and is refracted or totally reflected there.
#include "common/gbuffer.glsl"
#include "transparency/backdrop.glsl"

uniform usampler2D uBodies;
uniform usampler2D uBackFaces;  // As Surfaces, so their normals point into the body.

struct Body {
    vec3 absorption;  // For each metre.
    float thickness;  // As its author gives it; 0 if unknown.
    float diameter;   // 0 for a thin sheet.
};

Body bodyAt(vec2 uv) {
    uvec4 texel = textureLod(uBodies, uv, 0.0);
    vec3 numbers = uintBitsToFloat(texel.yzw);
    return Body(unpackColor(texel.x, 10) * numbers.x, numbers.y, numbers.z);
}

// The place of a point on the screen, and its depth.
vec3 project(vec3 point) {
    vec4 clip = uViewProjection * vec4(point, 1.0);
    return vec3(clip.xy / max(clip.w, EPSILON) * 0.5 + 0.5, clip.w);
}

Surface backFaceAt(vec2 uv) { return unpackSurface(textureLod(uBackFaces, uv, 0.0)); }

bool isInside(vec3 point) {
    vec3 seen = project(point);
    // Depths are those of pixel centres, so the front is given a pixel or two of slack.
    return seen.z < backFaceAt(seen.xy).depth && seen.z > surfaceAt(seen.xy).depth * (1.0 - 2.0 * uPixelAngle);
}

// Moves `point` to the last place inside the body, and returns the inward normal there.
vec3 marchToExit(inout vec3 point, vec3 direction, float diameter) {
    const int STEPS = 10;
    float inside = 0.0;
    float outside = 0.0;
    // Steps lengthen, so that a thin wall is not jumped over.
    for (int i = 1; i <= STEPS; ++i) {
        inside = outside;
        outside = diameter * square(float(i) / float(STEPS));
        if (!isInside(point + direction * outside)) break;
    }
    for (int i = 0; i < 6; ++i) {
        float middle = 0.5 * (inside + outside);
        bool within = isInside(point + direction * middle);
        inside = within ? middle : inside;
        outside = within ? outside : middle;
    }
    point += direction * inside;

    // It leaves by the nearer of the two faces, of those that it is heading for.
    vec3 seen = project(point);
    Surface front = surfaceAt(seen.xy), back = backFaceAt(seen.xy);
    bool byFront = dot(direction, front.normal) > 0.0 &&
                   (dot(direction, back.normal) >= 0.0 || seen.z - front.depth < back.depth - seen.z);
    return byFront ? -front.normal : back.normal;
}

// The exact Fresnel reflectance for unpolarised light that meets a medium whose index is 1 / `eta`
// times its own. It is 1 past the critical angle.
float fresnelDielectric(float cosine, float eta) {
    float refracted = sqrt(max(1.0 - eta * eta * (1.0 - cosine * cosine), 0.0));
    return 0.5 * (square((eta * cosine - refracted) / (eta * cosine + refracted + EPSILON)) +
                  square((cosine - eta * refracted) / (cosine + eta * refracted + EPSILON)));
}

// The radiance that arrives from inside the body at the point `entry` of its surface.
vec3 radianceThrough(Body body, Surface s, float ior, vec3 entry, vec3 view, vec2 uv, float spread, vec4 noise) {
    vec3 direction = refract(view, faceforward(s.normal, view, s.normal), 1.0 / ior);
    if (backFaceAt(uv).depth <= s.depth) {
        // The mesh is open, so it is taken for a slab of its author's thickness.
        return exp(-body.absorption * body.thickness) * radianceAlong(entry + direction * body.thickness, view, spread, noise);
    }
    const int MAX_REFLECTIONS = 4;
    const float NEGLIGIBLE = 0.02;
    vec3 point = entry;
    vec3 sum = vec3(0.0);
    float travelled = 0.0;
    float remaining = 1.0;
    for (int i = 0; i <= MAX_REFLECTIONS && remaining > 0.0; ++i) {
        vec3 start = point;
        vec3 normal = marchToExit(point, direction, body.diameter);
        travelled += distance(start, point);
        vec3 refracted = refract(direction, normal, ior);
        float reflected = remaining * fresnelDielectric(saturate(-dot(direction, normal)), ior);
        // What is left at the end leaves with the last ray, so that no light is lost.
        reflected = reflected < NEGLIGIBLE || i == MAX_REFLECTIONS ? 0.0 : reflected;
        if (remaining - reflected > 0.01) {
            // An author's thickness also stands for the far wall of a hollow body, which is not seen.
            vec3 passed = exp(-body.absorption * (body.thickness > 0.0 ? body.thickness : travelled));
            sum += (remaining - reflected) * passed *
                   radianceAlong(point, refracted == vec3(0.0) ? direction : refracted, spread, noise);
        }
        remaining = reflected;
        direction = reflect(direction, normal);
    }
    return sum;
}
